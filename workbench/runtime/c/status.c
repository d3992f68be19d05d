/* Puts each status in words. */
#include "tlx.h"

const char *tlx_message(tlx_status status) {
    /* There is no default case, so that the compiler warns of a status with no message. */
    switch (status) {
    case TLX_OK:
        return "no error";
    case TLX_UNREADABLE:
        return "the file cannot be read";
    case TLX_FOREIGN:
        return "this is not a built file; make one with workbench build";
    case TLX_NEWER:
        return "the file has a newer format than this library reads";
    case TLX_TRUNCATED:
        return "the file is cut short";
    case TLX_DAMAGED:
        return "the file is damaged";
    case TLX_NO_MEMORY:
        return "there is not enough memory";
    case TLX_NOT_UTF8:
        return "the word is not UTF-8";
    case TLX_TOO_LONG:
        return "the word has more than the limit of 1,000 characters";
    case TLX_ENDLESS:
        return "the results are endless, because a loop of entries can repeat freely";
    case TLX_TOO_MANY:
        return "the word has more readings, results or search steps than the limit";
    }
    return "unknown status";
}
