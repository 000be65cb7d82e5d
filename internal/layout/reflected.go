package layout

import (
	"reflect"
	"strings"
)

// SignatureOf describes the type of a function in this process.
func SignatureOf(t reflect.Type) Signature {
	s := Signature{Variadic: t.IsVariadic(), ReturnsError: ReturnsError(t), Text: t.String()}
	for i := range t.NumIn() {
		s.In = append(s.In, reflected{t.In(i)})
	}
	for _, result := range Results(t) {
		s.Out = append(s.Out, reflected{result})
	}
	return s
}

// ReturnsError reports whether the last result of a function type is an error.
func ReturnsError(t reflect.Type) bool {
	return t.NumOut() > 0 && t.Out(t.NumOut()-1) == reflect.TypeFor[error]()
}

// Results lists those of a function type, less that error.
func Results(t reflect.Type) (results []reflect.Type) {
	for i := range t.NumOut() {
		if i < t.NumOut()-1 || !ReturnsError(t) {
			results = append(results, t.Out(i))
		}
	}
	return results
}

// reflected is a Type that is known by reflection.
type reflected struct{ t reflect.Type }

func (r reflected) Kind() reflect.Kind { return r.t.Kind() }
func (r reflected) Elem() Type         { return reflected{r.t.Elem()} }
func (r reflected) Len() int           { return r.t.Len() }
func (r reflected) String() string     { return r.t.String() }

func (r reflected) Fields() []Field {
	fields := make([]Field, r.t.NumField())
	for i := range fields {
		f := r.t.Field(i)
		fields[i] = Field{Name: f.Name, Tag: string(f.Tag), Type: reflected{f.Type}, Embedded: f.Anonymous, PrivateTo: f.PkgPath}
	}
	return fields
}

func (r reflected) Declared() (pkg Package, name string) {
	name, _, _ = strings.Cut(r.t.Name(), "[")
	pkg.Path = r.t.PkgPath()
	if pkg.Path != "" {
		pkg.Name, _, _ = strings.Cut(r.t.String(), ".")
	}
	return pkg, name
}

// TypeArguments has only their text from reflection, so it looks for their packages among the types that r is made of.
func (r reflected) TypeArguments() (text string, known []Package) {
	start := strings.Index(r.t.Name(), "[")
	if start < 0 {
		return "", nil
	}
	return r.t.Name()[start:], appendPackages(nil, r, map[Type]bool{})
}

func appendPackages(packages []Package, t Type, seen map[Type]bool) []Package {
	if seen[t] {
		return packages
	}
	seen[t] = true
	pkg, _ := t.Declared()
	packages = append(packages, pkg)
	switch t.Kind() {
	case reflect.Array, reflect.Slice, reflect.Pointer:
		return appendPackages(packages, t.Elem(), seen)
	case reflect.Struct:
		for _, field := range t.Fields() {
			packages = appendPackages(packages, field.Type, seen)
		}
	}
	return packages
}
