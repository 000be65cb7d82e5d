package target

import (
	"cmp"
	"context"
	"fmt"
	"go/token"
	"regexp"
	"strings"
)

// reading is one way to split a name. There may be two, since a package's path may itself hold dots.
type reading struct{ pattern, name string }

var pointerReceiver = regexp.MustCompile(`\(\*?([^()]+)\)\.`)

// parseName lists the readings of package.Func or package.Type.Method, the likeliest first.
func parseName(text string) (readings []reading, err error) {
	parts := strings.Split(pointerReceiver.ReplaceAllString(text, "$1."), ".")
	for cut := len(parts) - 1; cut >= max(0, len(parts)-2) && token.IsIdentifier(parts[cut]); cut-- {
		r := reading{cmp.Or(strings.Join(parts[:cut], "."), "."), strings.Join(parts[cut:], ".")}
		if strings.HasPrefix(r.pattern, "-") || strings.Contains(r.pattern, "...") || strings.Contains(r.pattern, "=") {
			continue
		}
		if token.IsExported(parts[cut]) {
			readings = append([]reading{r}, readings...)
		} else {
			readings = append(readings, r)
		}
	}
	if len(readings) == 0 {
		return nil, fmt.Errorf("%q does not name a function: write it like math.FMA, ./anim.Smoothstep or example.com/geo.Vec.Dot", text)
	}
	return readings, nil
}

// Find loads the function that the text names.
func (t *Toolchain) Find(ctx context.Context, text string) (*Func, error) {
	readings, err := parseName(text)
	for _, r := range readings {
		f, missing := t.find(ctx, r)
		if missing != nil {
			err = cmp.Or(err, missing)
			continue
		}
		if f.Skipped != "" {
			return nil, fmt.Errorf("cannot test %s: %s; wrap it in an exported function of numbers, in a package that can be imported", f, f.Skipped)
		}
		return f, nil
	}
	return nil, err
}

func (t *Toolchain) find(ctx context.Context, r reading) (*Func, error) {
	loaded, err := t.Load(ctx, r.pattern)
	// Messages write a function as anim.Ease, so that must do for a package here or just below.
	for _, near := range []string{".", "./" + r.pattern} {
		if err != nil && token.IsIdentifier(r.pattern) {
			if local, missing := t.Load(ctx, near); missing == nil && local[0].Name == r.pattern {
				loaded, err, r.pattern = local, nil, near
			}
		}
	}
	if err != nil {
		return nil, err
	}
	remedy := fmt.Sprintf("`lowdeg scan --list %s` shows what it has", r.pattern)
	for _, f := range loaded[0].Funcs {
		if f.Name == r.name {
			return f, nil
		}
		if strings.EqualFold(f.Name, r.name) {
			remedy = "did you mean " + f.Name + "?"
		}
	}
	return nil, fmt.Errorf("package %s has no exported function %s: %s", loaded[0].Path, r.name, remedy)
}
