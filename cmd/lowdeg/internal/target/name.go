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

// typeArguments matches those of a function, or of its receiver.
var typeArguments = regexp.MustCompile(`\[(.*)\]`)

// Find loads the function that the text names.
func (t *Toolchain) Find(ctx context.Context, text string) (*Func, error) {
	readings, err := parseName(typeArguments.ReplaceAllString(text, ""))
	for _, r := range readings {
		pkg, missing := t.loadNear(ctx, &r)
		if missing != nil {
			err = cmp.Or(err, missing)
			continue
		}
		f, missing := pkg.find(r)
		if missing == nil {
			return f, f.prepare(typeArguments.FindStringSubmatch(text))
		}
		// That a package exists makes its reading the likelier, unless it is just the current one.
		if err == nil || r.pattern != "." {
			err = missing
		}
	}
	return nil, err
}

// prepare takes what typeArguments matched.
func (f *Func) prepare(match []string) error {
	if match != nil {
		given, err := f.Package.parseTypes(match[1])
		if err != nil {
			return fmt.Errorf("cannot test %s: %w; write the type arguments as in Lerp[float32]", f.Declared, err)
		}
		if _, err := f.instance(given); err != nil {
			return fmt.Errorf("cannot test %s with %s: %w; give its type arguments in order, as a call would, or leave them out", f.Declared, match[0], err)
		}
		f.instantiate(given)
	}
	if f.Skipped != "" {
		return fmt.Errorf("cannot test %s: %s; wrap it in a function of numbers in your module, or test it in Go, where options serve other signatures", f, f.Skipped)
	}
	return nil
}

// loadNear also looks here and just below, since messages write a function as anim.Ease. It corrects the reading to that.
func (t *Toolchain) loadNear(ctx context.Context, r *reading) (*Package, error) {
	loaded, err := t.Load(ctx, r.pattern)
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
	return loaded[0], nil
}

func (p *Package) find(r reading) (*Func, error) {
	what, remedy := "exported function", fmt.Sprintf("`lowdeg scan --list %s` shows what it has", r.pattern)
	if p.Local {
		what, remedy = "function", fmt.Sprintf("`lowdeg scan --list --unexported %s` shows what it has", r.pattern)
	}
	for _, f := range p.Funcs {
		if f.Declared == r.name {
			return f, nil
		}
		if strings.EqualFold(f.Declared, r.name) {
			remedy = "did you mean " + f.Declared + "?"
		}
	}
	return nil, fmt.Errorf("package %s has no %s %s: %s", p.Path, what, r.name, remedy)
}
