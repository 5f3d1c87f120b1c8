package raster

import (
	"image"
	"io"

	"github.com/mattn/go-sixel"
)

// WriteSixel writes picture, scaled to size, as one sixel sequence.
func WriteSixel(w io.Writer, picture *image.Paletted, size image.Point) error {
	encoder := sixel.NewEncoder(w)
	// Otherwise a terminal may first blank the area, down to a whole band of six rows.
	encoder.Transparent = true
	return encoder.Encode(Scale(picture, size))
}
