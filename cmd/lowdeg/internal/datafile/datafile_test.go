package datafile

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

var xy = []Input{{Name: "x"}, {Name: "p.Y"}}

var spellings = []string{
	"note,y,X\nfirst,-2,1.5\n,4,3", "y;x;note\n-2;1,5;late\n4;3;",
	"1.5,-2\n3,4", "\ufeffx,y\r\n1.5,-2\r\n\r\n3,4\r\n", "Run 5, March\nx;y\n1,5;-2\n;\n3;4\n", "x\ty\r1.5\t\u22122\r3\t4\t",
	"\xff\xfe1\x00.\x005\x00,\x00-\x002\x00\n\x003\x00,\x004\x00", "\xb0C,y\n\"1,5\", -2\n3,4",
}

func TestSpellingsAgree(t *testing.T) {
	for _, text := range spellings {
		if points, err := Parse([]byte(text), xy, Format{}); fmt.Sprint(points) != "[[1.5 -2] [3 4]]" {
			t.Errorf("%q: got %v, %v", text, points, err)
		}
	}
}

func TestDoubtIsAnError(t *testing.T) {
	for text, want := range map[string]string{
		"1,234;2\n3;4": `line 1: "1,234" may mean`, "1,oops\n3,4": "line 1, column 2", "1,2\n\n3": "line 3 has 1 values",
		"1,5;2\n3.5;4": "line 2, column 1", "0,1\n2,3": "--header", "x,y,note\n1,5,2,a": "header has 3", "time,x\n1,2": "x in column 2", "x,y": "no row of numbers", "NaN,NaN\n1,2": "line 1",
	} {
		if _, err := Parse([]byte(text), xy, Format{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestIntegersAreNeverRounded(t *testing.T) {
	for text, want := range map[string]string{"1\n2.5": "line 2, column 1", "9007199254740993": "more digits", "1e19": "int64"} {
		if _, err := Parse([]byte(text), []Input{{"n", number.Int64}}, Format{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range spellings {
		f.Add([]byte(text), uint8(1), uint8(0))
	}
	f.Fuzz(func(t *testing.T, data []byte, columns, choice uint8) {
		width := 1 + int(columns%4)
		points, err := Parse(data, []Input{{Name: "x"}, {Name: "p.Y"}, {Name: "n", Kind: number.Int64}, {Name: "z"}}[:width], Format{[]string{"", "point", "comma"}[choice%3], []string{"", "yes", "no"}[choice/3%3]})
		if (err == nil) == (len(points) == 0) {
			t.Fatalf("got %v and %v", points, err)
		}
		for _, p := range points {
			if len(p) != width || math.IsNaN(p[0]*0) {
				t.Fatalf("got the point %v for width %d", p, width)
			}
		}
	})
}
