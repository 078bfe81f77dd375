namespace ArSelect.Theory
