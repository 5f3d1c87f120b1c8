package acceptance

import (
	"os"
	"regexp"
	"runtime"
	"strings"
	"sync"
	"testing"
)

// classCommand runs one that has to succeed.
func classCommand(t *testing.T, input string, args ...string) result {
	t.Helper()
	got := cathode(t, input, append([]string{"class", "--dir", "class"}, args...)...)
	if got.status != 0 {
		t.Fatalf("%v: %+v", args, got)
	}
	return got
}

func loginsIn(lines string) string {
	var logins []string
	for line := range strings.Lines(lines) {
		logins = append(logins, strings.Fields(line)[0])
	}
	return strings.Join(logins, " ")
}

func TestClassAddPrintsPasswordsAndStoresOnlyHashes(t *testing.T) {
	inFolder(t)
	added := classCommand(t, "", "add", "Ada", "Zoë O'Neil").stdout
	found := regexp.MustCompile(`^ada ([a-z]+-[a-z]+-[a-z]+-\d\d)\nzoe-oneil (\S+)\n$`).FindStringSubmatch(added)
	if found == nil {
		t.Fatalf("printed %q", added)
	}
	stored := read(t, "class/roster.json")
	if strings.Contains(stored, found[1]) || strings.Count(stored, "$argon2id$") != 2 || !strings.Contains(stored, `"version": 1`) {
		t.Error("stored", stored)
	}
	if info, err := os.Stat("class/roster.json"); err != nil || runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Error(info, err)
	}

	classCommand(t, "", "role", "ADA", "teacher")
	if got, want := classCommand(t, "", "list").stdout, "ada        teacher  0 keys\nzoe-oneil  pupil    0 keys  Zoë O'Neil\n"; got != want {
		t.Errorf("listed %q", got)
	}
	write(t, "class/pupils/zoe-oneil/game.bas", "10 END\n")
	classCommand(t, "", "remove", "Zoë O'Neil")
	if got := loginsIn(classCommand(t, "", "list").stdout); got != "ada" || read(t, "class/pupils/zoe-oneil/game.bas") != "10 END\n" {
		t.Error("after remove:", got)
	}
}

func TestClassTakesAListAndTakesItAgain(t *testing.T) {
	const list = "\ufeffSurname;First name;Form\r\nSmith;Sam;7B\r\nSmith;Sam;7C\r\n"
	inFolder(t, "register.csv", list)
	if got := classCommand(t, "", "add", "register.csv"); loginsIn(got.stdout) != "sam-smith sam-smith-2" || !strings.Contains(got.stderr, "logs in as sam-smith-2") {
		t.Errorf("%+v", got)
	}
	if got := classCommand(t, list+"Núñez;José;7B\r\n", "add", "--from", "-"); loginsIn(got.stdout) != "jose-nunez" || strings.Count(got.stderr, "already") != 2 {
		t.Errorf("%+v", got)
	}
}

func TestClassCommandsAtOnceLoseNobody(t *testing.T) {
	inFolder(t)
	var commands sync.WaitGroup
	for _, name := range strings.Fields("a1 b2 c3 d4") {
		commands.Go(func() { cathode(t, "", "class", "add", name, "--dir", "class") })
	}
	commands.Wait()
	if got := loginsIn(classCommand(t, "", "list").stdout); got != "a1 b2 c3 d4" {
		t.Error(got)
	}
}

func TestWrongClassCallsChangeNothing(t *testing.T) {
	inFolder(t, "secret", "-----BEGIN OPENSSH PRIVATE KEY-----\n", "book.xlsx", "PK\x03\x04", "future/roster.json", `{"version": 2, "people": 7}`,
		"torn/roster.json", "{\n\"version\": 1,\n!")
	classCommand(t, "", "add", "ada")
	before := read(t, "class/roster.json")
	for call, want := range map[string]string{
		"class":                                   "add, list",
		"class add ben":                           "--dir",
		"class add ben ada --dir class":           "ada is in the class already",
		"class add ben Ben --dir class":           "another's login",
		"class add ben ../up --dir class":         `"../up" cannot be a name`,
		"class add --dir class":                   "no names",
		"class add book.xlsx --dir class":         "save it as CSV",
		"class add --from gone.csv --dir class":   "gone.csv",
		"class add ben --key secret --dir class":  "private key",
		"class remove ada nobody --dir class":     `"nobody" is not in the class`,
		"class reset nobody --dir class":          `"nobody" is not in the class`,
		"class role ada king --dir class":         "pupil or teacher",
		"class key ada --dir class":               "--clear",
		"class list --dir nowhere":                "there is no class in nowhere",
		"class add ben --dir future":              "newer cathode",
		"class list --dir torn":                   "line 3",
		"serve --dir nowhere":                     "there is no class in nowhere",
		"serve --dir class --listen 127.0.0.1:1e": "--listen 127.0.0.1:1e",
		"serve --dir class --idle 0":              "above 0",
		"serve --dir class -m pet":                "unknown machine",
	} {
		got := cathode(t, "", strings.Fields(call)...)
		if got.status != 2 || got.stdout != "" || !strings.Contains(got.stderr, want) || strings.Count(got.stderr, "\n") != 1 {
			t.Errorf("%s: %+v", call, got)
		}
	}
	if read(t, "class/roster.json") != before {
		t.Error("the roster has changed")
	}
	if folders, _ := os.ReadDir("class/pupils"); len(folders) != 1 {
		t.Error("there are workspaces for", folders)
	}
}
