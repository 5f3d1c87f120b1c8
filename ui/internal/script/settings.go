package script

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"cathode/keymaps"
	"cathode/machine/models"
	"cathode/ui/internal/pace"
)

const clockLayout = "2006-01-02T15:04"

func (p *parser) settings() []command {
	// fixed is for what stands for the whole demo.
	fixed := func(name string, set func(value string) error) command {
		return command{name, func() error {
			value, err := p.needValue(name)
			if err == nil && p.started {
				err = fmt.Errorf("%s holds for the whole demo, so set it before the first key or pause", name)
			}
			if err != nil {
				return err
			}
			return set(value)
		}}
	}
	number := func(name string, to *int, least, most int) command {
		return fixed(name, func(value string) (err error) { *to, err = whole(name, value, least, most); return err })
	}
	length := func(name string, to *time.Duration, most time.Duration) command {
		return command{name, func() (err error) { *to, err = p.duration(name, most); return err }}
	}
	return []command{
		fixed("Machine", p.setMachine),
		fixed("View", p.setView),
		fixed("Keymap", p.setKeymap),
		fixed("Clock", p.setClock),
		fixed("Seed", func(value string) (err error) {
			p.Seed, err = whole[uint32]("Seed", value, 0, math.MaxUint32)
			return err
		}),
		number("Columns", &p.Columns, fewestColumns, mostColumns),
		number("Rows", &p.Rows, fewestRows, mostRows),
		fixed("Framerate", p.setFramerate),
		number("Scale", &p.Scale, 1, 3),
		length("TypingSpeed", &p.typing, slowestTyping),
		length("WaitTimeout", &p.patience, Longest),
		{"WaitPattern", func() (err error) { p.awaited, err = p.pattern(); return err }},
		{"Speed", p.setSpeed},
		{"Caption", p.caption},
	}
}

func (p *parser) set() error {
	name := p.word("")
	var names []string
	for _, s := range p.settings() {
		if strings.EqualFold(name, s.name) {
			return s.parse()
		}
		names = append(names, s.name)
	}
	switch {
	case name == "":
		return errors.New("the name of a setting and its value are missing, as in Set Machine zx81")
	case among(name, vhsSettings):
		return p.passOver("Set "+name, name)
	}
	return unknown("setting", name, names)
}

func (p *parser) needValue(what string) (string, error) {
	value, err := p.value()
	if err == nil && value == "" {
		err = fmt.Errorf("%s needs a value", what)
	}
	return value, err
}

func (p *parser) setMachine(name string) error {
	model, err := models.Find(name)
	p.Machine = model.Name
	return err
}

func (p *parser) setView(name string) error {
	if p.Alone = among(name, "Screen"); !p.Alone && !among(name, "Workstation") {
		return unknown("view", name, []string{"Workstation", "Screen"})
	}
	return nil
}

func (p *parser) setKeymap(name string) error {
	if p.Keymap = strings.ToLower(name); !slices.Contains(keymaps.Names(), p.Keymap) {
		return unknown("keymap", name, keymaps.Names())
	}
	return nil
}

// setFramerate takes the 60 of many a script for vhs, which is more than a GIF can show.
func (p *parser) setFramerate(value string) error {
	rate, err := whole("Framerate", value, 1, 240)
	p.Framerate = min(rate, mostFrames)
	if rate > mostFrames {
		p.warn(fmt.Sprintf("Framerate is %d at most, so that is used", mostFrames))
	}
	return err
}

func (p *parser) setClock(value string) (err error) {
	if p.Clock, err = time.Parse(clockLayout, value); err != nil {
		return errors.New("a clock is a date and time such as 2001-02-03T04:05")
	}
	return nil
}

func (p *parser) setSpeed() error {
	value, err := p.needValue("Speed")
	if err != nil {
		return err
	}
	var speed pace.Speed
	if speed.Set(value) != nil || speed > FastestSpeed {
		return fmt.Errorf("a speed is original, max, or a factor from 0.001 to %g%s", float64(FastestSpeed), butNot(value))
	}
	if p.started {
		return p.add(Speed(speed))
	}
	p.Speed = speed
	return nil
}
