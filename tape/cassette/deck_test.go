package cassette

import (
	"path/filepath"
	"testing"
	"time"
)

func TestARecordIsFoundBeforeTheTapeEnds(t *testing.T) {
	file := At(filepath.Join(t.TempDir(), "long.wav"))
	want := []Record{
		{Signal: Laser, Kind: Memory, Data: []byte{1, 2, 3, 4, 5, 6, 7, 8}},
		SorcererFile(SorcererHeader{Name: "ONE"}, []byte("first")),
		LaserRecord(Program, 2, []byte{0, 0, 0}),
	}
	if err := file.Replace(want...); err != nil {
		t.Fatal(err)
	}
	var deck Deck
	if err := deck.Insert(file); err != nil {
		t.Fatal(err)
	}
	defer deck.Close()
	reached, done := time.Duration(0), false
	for !done && !deck.Ahead(Record.IsSorcererFile) {
		reached, done = deck.Scan()
	}
	if early, _ := deck.Contents(); len(early.Records) != 2 || reached > early.Records[1].End+5*time.Second {
		t.Errorf("at %v it had found %v", reached, early.Records)
	}
	for !done {
		_, done = deck.Scan()
	}
	all, err := deck.Contents()
	if err != nil || len(all.Records) != len(want) {
		t.Fatal(all.Records, err)
	}
	for i, r := range all.Records {
		if r.Number != i+1 || r.Flaw != nil || string(r.Data) != string(want[i].Data) {
			t.Errorf("record %d is %+v", i+1, r)
		}
	}
}
