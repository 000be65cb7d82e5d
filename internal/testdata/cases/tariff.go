package cases

// Tariff is linear but, if faulty, wrong on one input of [0, 1000] in two million, at the end of branches that
// coverage can follow. It is neither in a test file nor inlined into one, because the fuzzer sees no coverage there.
//
//go:noinline
func Tariff(x float64, faulty bool) float64 {
	if faulty && x > 600 && x < 640 {
		if x > 612 && x < 616 {
			if x > 613.2 && x < 613.6 {
				if x > 613.31 && x < 613.35 {
					if x > 613.322 && x < 613.326 {
						if x > 613.3231 && x < 613.3236 {
							return 0
						}
					}
				}
			}
		}
	}
	return 0.3*x + 12
}
