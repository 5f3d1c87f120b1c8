package chassis

import (
	"cathode/basic"
	"cathode/machine"
)

// keysInASlice gives the front end its turn in an endless stream of keys, since one that is dropped takes no time.
const keysInASlice = 1024

type rationedKeys struct {
	machine.Keyboard
	thread *basic.Thread
	taken  int
}

func (k *rationedKeys) Next() (machine.Key, bool) {
	if k.taken == keysInASlice {
		k.taken = 0
		k.thread.Yield(basic.SliceUsed)
	}
	key, pressed := k.Keyboard.Next()
	if pressed {
		k.taken++
	}
	return key, pressed
}
