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
	nameHeadings  = "name names fullname displayname pupil pupils student students learner child teacher teachers nom naam eleve schuler alumno"
)

// headingOf reduces "Pupil's First Name:" to firstname.
func headingOf(cell string) string {
	login, _ := loginFor(cell)
	words := strings.FieldsFunc(login, func(r rune) bool { return !isAlphanumeric(r) })
	if len(words) > 1 && slices.Contains([]string{"pupil", "pupils", "student", "students", "legal"}, words[0]) && !unlikeName(words[1]) {
		words = words[1:]
	}
	return strings.Join(words, "")
}

// findColumns looks for a row of headings, which may have a title above it, and gives the rows below.
func findColumns(rows []row) (columns []int, below []row) {
	const longestTitle = 8
	below = rows
	for i, r := range rows[:min(len(rows), longestTitle)] {
		// A title such as "Pupils" looks like a heading, but the real one is wider.
		if found := r.headedColumns(); found != nil && (columns == nil || len(r.cells) > len(rows[len(rows)-len(below)-1].cells)) {
			columns, below = found, rows[i+1:]
		}
	}
	if columns == nil {
		return nil, rows
	}
	headings := rows[len(rows)-len(below)-1].cells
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
	}
	return nil
}

// guessColumns takes the first column that is mostly names, and the next if the two look like halves.
func guessColumns(rows []row) []int {
	mostly := func(column int, holds func(cell string) bool) bool {
		count := 0
		for _, r := range rows {
			if holds(r.cell(column)) {
				count++
			}
		}
		return 2*count > len(rows)
	}
	named := func(cell string) bool { return !unlikeName(cell) }
	oneWord := func(cell string) bool { return !strings.Contains(cell, " ") }
	const farthest = 4
	for column := range farthest {
		if !mostly(column, named) {
			continue
		}
		if mostly(column, oneWord) && mostly(column+1, named) {
			return []int{column, column + 1}
		}
		return []int{column}
	}
	return []int{0}
}

// unlikeName is true of numbers, dates, forms such as 7B, addresses and single letters.
func unlikeName(cell string) bool {
	return len(cell) < 2 || !strings.ContainsFunc(cell, unicode.IsLetter) || strings.ContainsAny(cell, "0123456789@")
}
