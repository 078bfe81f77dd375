#ifndef ARSELECT_H
#define ARSELECT_H

#define R_NO_REMAP
#include <Rinternals.h>

/* wire.c: R's vectors and named lists as the engine's bytes, and back. Wire.cs, in the engine, describes them. */
typedef void (*wire_sink)(const void *bytes, size_t count);
void wire_write(SEXP value, wire_sink put);
SEXP wire_read(const unsigned char **at);

#endif
