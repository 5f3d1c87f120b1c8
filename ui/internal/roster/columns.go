package roster

import (
	"slices"
	"strings"
	"unicode"
)

// Which columns of a list hold the names.

// Headings, as headingOf spells them.
const (
	loginHeadings = "login username user userid loginname account benutzername identifiant usuario"
	firstHeadings = "first firstname firstnames forename forenames givenname given preferredname vorname prenom nombre nome voornaam"
	lastHeadings  = "last lastname surname familyname nachname familienname nomdefamille apellido apellidos cognome sobrenome achternaam"
	nameHeadings  = "name names fullname displayname pupil pupils student students learner nom naam eleve schuler alumno"
)

// headingOf reduces "Pupil's First Name:" to firstname.
func headingOf(cell string) string {
	login, _ := loginFor(cell)
	words := strings.FieldsFunc(login, func(r rune) bool { return !isAlphanumeric(r) })
	if len(words) > 1 && slices.Contains([]string{"pupil", "pupils", "student", "students", "legal"}, words[0]) && likeName(words[1]) {
		words = words[1:]
	}
	return strings.Join(words, "")
}

// findColumns looks for a row of headings, which may have a title above it, and gives the rows below.
func findColumns(rows []row) (columns []int, below []row) {
	const longestTitle = 8
	var headings []string
	for i, r := range rows[:min(len(rows), longestTitle)] {
		// A title such as "Pupils" looks like a heading, but is narrower. A pupil called Last does too, but is not set apart.
		apart := i == 0 || len(r.cells) > len(rows[0].cells) || r.line > rows[i-1].line+1 || strings.Contains(headingOf(r.cells[0]), "name")
		if found := r.headedColumns(); found != nil && apart && len(r.cells) > len(headings) {
			columns, headings, below = found, r.cells, rows[i+1:]
		}
	}
	if columns == nil {
		return nil, rows
	}
	if len(headings) == 1 && mostly(below, 1, likeName) { // Last, First, with no quotation marks
		columns = []int{1, 0}
	}
	return columns, slices.DeleteFunc(below, func(r row) bool { return slices.Equal(r.cells, headings) })
}

func (r row) headedColumns() []int {
	column := func(headings string) int {
		return slices.IndexFunc(r.cells, func(cell string) bool { return slices.Contains(strings.Fields(headings), headingOf(cell)) })
	}
	login, first, last, name := column(loginHeadings), column(firstHeadings), column(lastHeadings), column(nameHeadings)
	switch {
	case login >= 0:
		return []int{login}
	case first >= 0 && last >= 0:
		return []int{first, last}
	case first >= 0 && name >= 0 && slices.Contains([]string{"name", "nom", "naam"}, headingOf(r.cells[name])):
		return []int{first, name} // in French, German and Dutch that is the surname
	case last >= 0 && name >= 0 && !strings.HasPrefix(headingOf(r.cells[name]), "full"):
		return []int{name, last}
	case name >= 0:
		return []int{name}
	case first >= 0:
		return []int{first}
	case last >= 0:
		return []int{last}
	}
	return nil
}

// guessColumns takes the first column that is mostly names, and the next if the two look like halves.
func guessColumns(rows []row) []int {
	oneWord := func(cell string) bool { return !strings.Contains(cell, " ") }
	const farthest = 4
	for column := range farthest {
		if !mostly(rows, column, likeName) {
			continue
		}
		if mostly(rows, column, oneWord) && mostly(rows, column+1, likeName) {
			return []int{column, column + 1}
		}
		return []int{column}
	}
	return []int{0}
}

func mostly(rows []row, column int, holds func(cell string) bool) bool {
	count := 0
	for _, r := range rows {
		if holds(r.cell(column)) {
			count++
		}
	}
	return 2*count > len(rows)
}

// likeName is false of numbers, dates, forms such as 7B, addresses and single letters.
func likeName(cell string) bool {
	return len(cell) > 1 && strings.ContainsFunc(cell, unicode.IsLetter) && !strings.ContainsAny(cell, "0123456789@")
}
