package remedy

import (
	"errors"
	"io"
	"strings"
	"testing"
)

func TestRespellChangesOptionsAndNothingElse(t *testing.T) {
	inner := Errorf("f(Circle{Radius: %d}) needs %v: %w", 2, With(Dim, 3, 4), io.EOF)
	err := Errorf("Over there, %w; see %v", inner, Over)
	if want := "Over there, f(Circle{Radius: 2}) needs Dim(3, 4): EOF; see Over"; err.Error() != want {
		t.Errorf("got %q", err)
	}
	respelt := Respell(err, func(o Option) string { return "<" + o.Name + strings.Join(o.Args, "") + ">" })
	if want := "Over there, f(Circle{Radius: 2}) needs <Dim34>: EOF; see <Over>"; respelt.Error() != want {
		t.Errorf("got %q", respelt)
	}
	if !errors.Is(err, io.EOF) || !errors.Is(respelt, io.EOF) {
		t.Error("the wrapped error was lost")
	}
}
