/* zlib's CRC-32, which a built file has in its header. It goes eight bytes at a time ("slicing by 8"). */
#include "file.h"

#define REVERSED_POLYNOMIAL 0xEDB88320u

enum {
    SLICE = 8
};

/* of[n][byte] is what a byte contributes to the CRC when n more bytes follow it. */
typedef struct {
    uint32_t of[SLICE][BYTE_VALUES];
} Remainders;

static uint32_t remainder_of_byte(uint32_t byte) {
    uint32_t remainder = byte;
    for (int bit = 0; bit < 8; bit++) {
        const uint32_t divisor = (remainder & 1) ? REVERSED_POLYNOMIAL : 0;
        remainder = (remainder >> 1) ^ divisor;
    }
    return remainder;
}

static inline uint32_t add_byte(const Remainders *remainders, uint32_t crc, uint8_t byte) {
    return (crc >> 8) ^ remainders->of[0][(crc ^ byte) & 0xFF];
}

static inline uint32_t add_slice(const Remainders *remainders, uint32_t crc, const uint8_t *slice) {
    const uint32_t first_four = crc ^ load32(slice);
    return remainders->of[7][first_four & 0xFF] ^ remainders->of[6][(first_four >> 8) & 0xFF] ^
           remainders->of[5][(first_four >> 16) & 0xFF] ^ remainders->of[4][first_four >> 24] ^
           remainders->of[3][slice[4]] ^ remainders->of[2][slice[5]] ^ remainders->of[1][slice[6]] ^
           remainders->of[0][slice[7]];
}

static void compute_remainders(Remainders *remainders) {
    for (uint32_t byte = 0; byte < BYTE_VALUES; byte++) {
        remainders->of[0][byte] = remainder_of_byte(byte);
    }
    for (int n = 1; n < SLICE; n++) {
        for (int byte = 0; byte < BYTE_VALUES; byte++) {
            remainders->of[n][byte] = add_byte(remainders, remainders->of[n - 1][byte], 0);
        }
    }
}

uint32_t tlx_checksum_(const uint8_t *data, size_t size) {
    /* The tables are made for each call, so that threads share no state. */
    Remainders remainders;
    compute_remainders(&remainders);

    uint32_t crc = UINT32_MAX;
    while (size >= SLICE) {
        crc = add_slice(&remainders, crc, data);
        data += SLICE;
        size -= SLICE;
    }
    for (size_t n = 0; n < size; n++) {
        crc = add_byte(&remainders, crc, data[n]);
    }
    return ~crc;
}
