package cases

import "slices"

// True lists every case that must pass.
func True() []Case {
	all := slices.Clone(Polynomial)
	for _, fault := range Faults() {
		all = append(all, fault.Fixed)
	}
	return all
}

// False lists every case that must fail.
func False() []Case {
	all := slices.Clone(NotPolynomial)
	for _, fault := range Faults() {
		all = append(all, fault.Buggy)
	}
	return all
}
