/* Runs of UTF-8: decoding them, and copying them quickly. */
#ifndef TLX_TEXT_H
#define TLX_TEXT_H

#include <stdbool.h>
#include <string.h>

#include "format.h"

enum {
    /* Short texts are copied as one block of this size. TEXT and every pool have that much to spare. */
    COPY_BLOCK = 16
};

enum {
    FIRST_NON_ASCII = 0x80,
    FIRST_SURROGATE = 0xD800,
    LAST_SURROGATE = 0xDFFF,
    MAX_CODE_POINT = 0x10FFFF
};

enum {
    UTF8_MAX_BYTES = 4,
    UTF8_FIRST_LEAD_OF_TWO = 0xC2,
    UTF8_FIRST_LEAD_OF_THREE = 0xE0,
    UTF8_FIRST_LEAD_OF_FOUR = 0xF0,
    UTF8_LAST_LEAD = 0xF4,
    UTF8_CONTINUATION_TAG = 0x80,
    UTF8_PAYLOAD_BITS = 6,
    UTF8_PAYLOAD_MASK = 0x3F
};

/* Bytes that something else owns. No zero byte need follow them. */
typedef struct {
    const char *bytes;
    uint32_t length;
} Text;

static inline Text text_between(const char *start, const char *end) {
    return (Text){start, (uint32_t)(end - start)};
}

static inline bool same_text(Text one, Text other) {
    return one.length == other.length && memcmp(one.bytes, other.bytes, one.length) == 0;
}

static inline bool is_continuation_byte(uint8_t byte) {
    return (byte & ~UTF8_PAYLOAD_MASK) == UTF8_CONTINUATION_TAG;
}

/* How many bytes follow the lead byte of a character outside ASCII. */
static inline uint32_t count_continuation_bytes(uint32_t lead) {
    if (lead >= UTF8_FIRST_LEAD_OF_FOUR) {
        return 3;
    }
    if (lead >= UTF8_FIRST_LEAD_OF_THREE) {
        return 2;
    }
    return 1;
}

/* The code point at *at, which must be before `end`; NONE if the bytes there are not UTF-8. Either way *at
 * moves on by at least one byte, and not past `end`. */
static inline uint32_t decode_utf8(const char **at, const char *end) {
    /* By the count of continuation bytes: a lower code point has a shorter encoding, and must use it. */
    static const uint32_t lowest[UTF8_MAX_BYTES] = {0, 0x80, 0x800, 0x10000};

    const uint32_t lead = (uint8_t)**at;
    *at += 1;
    if (lead < FIRST_NON_ASCII) {
        return lead;
    }
    const uint32_t following = count_continuation_bytes(lead);
    if (lead < UTF8_FIRST_LEAD_OF_TWO || lead > UTF8_LAST_LEAD || (size_t)(end - *at) < following) {
        return NONE;
    }
    uint32_t code_point = lead & (UTF8_PAYLOAD_MASK >> following);
    for (uint32_t n = 0; n < following; n++) {
        const uint8_t byte = (uint8_t)**at;
        if (!is_continuation_byte(byte)) {
            return NONE;
        }
        code_point = code_point << UTF8_PAYLOAD_BITS | (byte & UTF8_PAYLOAD_MASK);
        *at += 1;
    }
    const bool is_surrogate = code_point >= FIRST_SURROGATE && code_point <= LAST_SURROGATE;
    if (code_point < lowest[following] || code_point > MAX_CODE_POINT || is_surrogate) {
        return NONE;
    }
    return code_point;
}

/* Writes a code point, which is at most MAX_CODE_POINT, and returns how many bytes that took. */
static inline uint32_t encode_utf8(uint32_t code_point, char bytes[UTF8_MAX_BYTES]) {
    /* By the count of continuation bytes: the lowest code point that needs more, and the lead byte's tag. */
    static const uint32_t limits[UTF8_MAX_BYTES] = {0x80, 0x800, 0x10000, UINT32_MAX};
    static const uint8_t tags[UTF8_MAX_BYTES] = {0, 0xC0, 0xE0, 0xF0};

    uint32_t following = 0;
    while (code_point >= limits[following]) {
        following++;
    }
    for (uint32_t index = following; index > 0; index--) {
        bytes[index] = (char)(UTF8_CONTINUATION_TAG | (code_point & UTF8_PAYLOAD_MASK));
        code_point >>= UTF8_PAYLOAD_BITS;
    }
    bytes[0] = (char)(tags[following] | code_point);
    return following + 1;
}

/* Copies `length` bytes and returns the end of the copy. Both sides must have COPY_BLOCK bytes to spare.
 *
 * Nearly every text is short, and a copy of a fixed size is two instructions in place of a call. */
static inline char *copy_padded(char *to, const char *from, uint32_t length) {
    if (length > COPY_BLOCK) {
        memcpy(to, from, length);
    } else {
        /* The two blocks may overlap even though the texts do not. */
        char block[COPY_BLOCK];
        memcpy(block, from, COPY_BLOCK);
        memcpy(to, block, COPY_BLOCK);
    }
    return to + length;
}

#endif
