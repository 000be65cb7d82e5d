package halt

import (
	"errors"
	"io"
	"testing"

	"pgregory.net/rapid"
)

func TestCatchGivesTheErrorThatHalted(t *testing.T) {
	if err := Catch(func() { With(io.EOF); t.Error("the work went on") }); err != io.EOF {
		t.Errorf("got %v", err)
	}
	if err := Catch(func() {}); err != nil {
		t.Errorf("got %v from work that ended", err)
	}
}

func TestOtherPanicsGoPastCatchAndStopAtGuard(t *testing.T) {
	err := Guard(func() error { return Catch(func() { panic("the user's") }) })
	if !errors.As(err, new(Panic)) || err.Error() != "panicked: the user's" {
		t.Errorf("got %v", err)
	}
	Resume(err) // it is no framework's, so it stays an error
}

func TestResumeHandsRapidItsOwnPanic(t *testing.T) {
	skipped := false
	rapid.Check(t, func(t *rapid.T) {
		rapid.Bool().Draw(t, "anything")
		if !skipped {
			skipped = true
			Resume(Guard(func() error { t.Skip("once"); return nil }))
			t.Fatal("the skip was swallowed")
		}
	})
}
