package function

// moreRegisters are the float registers that take arguments here, and not on amd64.
const moreRegisters = 1
