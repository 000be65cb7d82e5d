package derivative

const FirstNode = firstNode

var Radau, LayChord, Chords = radau, layChord, chords
