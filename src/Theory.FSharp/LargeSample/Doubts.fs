/// When the large-sample model should not be taken at its word.
module internal ArSelect.Theory.Doubts

let about (model: StationaryProcess) (design: Design) (results: LargeSampleResult list) : string list = []
