#include "arselect.h"

#include <stdint.h>
#include <string.h>

static void put_count(R_xlen_t count, wire_sink put) {
    if (count > INT32_MAX)
        Rf_error("A column has more than 2^31 values. Use a part of the data.");
    int32_t narrow = (int32_t)count;
    put(&narrow, sizeof narrow);
}

static void put_head(char tag, SEXP value, wire_sink put) {
    put(&tag, 1);
    put_count(XLENGTH(value), put);
}

static void put_text(SEXP text, wire_sink put) {
    const char *bytes = Rf_translateCharUTF8(text);
    put_count((R_xlen_t)strlen(bytes), put);
    put(bytes, strlen(bytes));
}

void wire_write(SEXP value, wire_sink put) {
    switch (TYPEOF(value)) {
    case REALSXP:
        put_head('d', value, put);
        put(REAL(value), sizeof(double) * (size_t)XLENGTH(value));
        break;
    case RAWSXP:
        put_head('b', value, put);
        put(RAW(value), (size_t)XLENGTH(value));
        break;
    case STRSXP:
        put_head('t', value, put);
        for (R_xlen_t i = 0; i < XLENGTH(value); i++)
            put_text(STRING_ELT(value, i), put);
        break;
    case VECSXP:
        put_head('l', value, put);
        for (R_xlen_t i = 0; i < XLENGTH(value); i++) {
            put_text(STRING_ELT(Rf_getAttrib(value, R_NamesSymbol), i), put);
            wire_write(VECTOR_ELT(value, i), put);
        }
        break;
    default:
        Rf_error("A value of type '%s' cannot be sent to the engine.", Rf_type2char(TYPEOF(value)));
    }
}

static void take(const unsigned char **at, void *bytes, size_t count) {
    if (count > 0)
        memcpy(bytes, *at, count);
    *at += count;
}

static int take_count(const unsigned char **at) {
    int32_t count;
    take(at, &count, sizeof count);
    return count;
}

/* R's strings cannot hold a null character, so a text ends at one. */
static SEXP take_text(const unsigned char **at) {
    int length = take_count(at);
    const char *bytes = (const char *)*at;
    *at += length;
    return Rf_mkCharLenCE(bytes, (int)strnlen(bytes, (size_t)length), CE_UTF8);
}

SEXP wire_read(const unsigned char **at) {
    unsigned char tag = *(*at)++;
    int count = take_count(at);
    SEXP value;
    switch (tag) {
    case 'd':
        value = PROTECT(Rf_allocVector(REALSXP, count));
        take(at, REAL(value), sizeof(double) * (size_t)count);
        for (int i = 0; i < count; i++)
            REAL(value)[i] = ISNAN(REAL(value)[i]) ? NA_REAL : REAL(value)[i];
        break;
    case 'b':
        value = PROTECT(Rf_allocVector(RAWSXP, count));
        take(at, RAW(value), (size_t)count);
        break;
    case 't':
        value = PROTECT(Rf_allocVector(STRSXP, count));
        for (int i = 0; i < count; i++)
            SET_STRING_ELT(value, i, take_text(at));
        break;
    default: {
        value = PROTECT(Rf_allocVector(VECSXP, count));
        SEXP names = PROTECT(Rf_allocVector(STRSXP, count));
        for (int i = 0; i < count; i++) {
            SET_STRING_ELT(names, i, take_text(at));
            SET_VECTOR_ELT(value, i, wire_read(at));
        }
        Rf_setAttrib(value, R_NamesSymbol, names);
        UNPROTECT(1);
    }
    }
    UNPROTECT(1);
    return value;
}
