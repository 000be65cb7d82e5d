package layout_test

import (
	"math/big"
	"reflect"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/layout"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

func widthOf[In, T any](build func(In) T, read func(T) *big.Rat) layout.Width {
	c := &layout.Conversion{Build: reflect.ValueOf(build), Read: reflect.ValueOf(read)}
	return c.Width(number.Rational)
}

func TestWidthOfAConvertedType(t *testing.T) {
	g, unknown := NewWithT(t), layout.Width{Kind: number.Rational, IsUnknown: true}
	seconds := func(d time.Duration) *big.Rat { return big.NewRat(int64(d), 1e9) }
	duration := widthOf(func(n uint8) time.Duration { return time.Duration(n) * time.Hour }, seconds)
	g.Expect(duration.Kind).To(Equal(number.Int64))
	g.Expect(duration.Modulus().FloatString(9)).To(Equal("18446744073.709551616"))

	type price struct {
		places int8
		amount struct{ mills int32 }
	}
	priced := widthOf(func(n int) *price { return &price{3, struct{ mills int32 }{int32(10 * n)}} },
		func(p *price) *big.Rat { return big.NewRat(int64(p.amount.mills), 1000) })
	g.Expect(priced.Modulus().FloatString(3)).To(Equal("4294967.296"))

	g.Expect(widthOf(big.NewInt, new(big.Rat).SetInt)).To(Equal(layout.Width{Kind: number.Rational}))
	g.Expect(widthOf(func(n int) time.Duration { return time.Duration(n) }, func(d time.Duration) *big.Rat { return seconds(d * d) })).To(Equal(unknown))
	g.Expect(widthOf(func(x float64) time.Duration { return time.Duration(x) }, seconds)).To(Equal(unknown))
	g.Expect(widthOf(func(int) time.Duration { panic("too small") }, seconds)).To(Equal(unknown))
	g.Expect(widthOf[int](nil, seconds)).To(Equal(unknown))
}
