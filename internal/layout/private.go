package layout

import (
	"fmt"
	"reflect"
	"regexp"
)

// TypeError says that a type is not made of plain numbers.
type TypeError struct {
	// Type is the one that would have to be converted.
	Type   Type
	reason string
}

func (e TypeError) Error() string { return e.reason }

func refuse(t Type, format string, args ...any) error {
	return TypeError{t, fmt.Sprintf(format, args...)}
}

// bookkeeping matches the usual names of an integer that says how to read other fields.
var bookkeeping = regexp.MustCompile(`(?i)^(n|num)?(exp|exponent|scale|prec|precision|places|decimals|digits|shift|len|length|size|rows|cols|columns|stride|dims?|cap\w*)$`)

// checkPrivate refuses a struct whose numbers mean something only together with its other fields, so that drawing each
// by itself would test nothing that a caller can make. The signs, among the fields that the test cannot see, are a
// pointer beside a plain number, and a machine integer that stands beside a slice or an integer of another width, or is
// named as a size or an exponent.
func (b *builder) checkPrivate(s *Shape) error {
	fields := s.Type.Fields()
	for i, field := range fields {
		if field.PrivateTo == "" || field.Name == "_" {
			continue
		}
		for k, other := range fields {
			if k == i || other.Name == "_" || s.parts[i].Size == 0 || s.parts[k].Size == 0 {
				continue
			}
			if isMixed(field, other) && (b.Owns == nil || !b.Owns(field.PrivateTo)) {
				return refuse(s.Type, "%v has the private field %s beside %s, and they seem to make sense only together", s.Type, field.Name, other.Name)
			}
		}
	}
	return nil
}

func isMixed(field, other Field) bool {
	kind, otherKind := field.Type.Kind(), other.Type.Kind()
	width, isInteger := integerKinds[kind]
	otherWidth, otherIsInteger := integerKinds[otherKind]
	if !isInteger {
		return kind == reflect.Pointer && otherKind != reflect.Pointer
	}
	return otherKind == reflect.Slice || otherKind == reflect.Pointer || otherIsInteger && width.Bits() != otherWidth.Bits() || bookkeeping.MatchString(field.Name)
}
