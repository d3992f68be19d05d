/* Keeps the library's own functions out of the way of the program that links it. */
#ifndef TLX_LINKAGE_H
#define TLX_LINKAGE_H

/* Marks a function that the library's files share and that tlx.h does not offer. A shared library does not
 * export it. A static link cannot hide it, so its name has the form tlx_..._ as well. */
#if defined(__GNUC__) && !defined(_WIN32)
#define TLX_PRIVATE __attribute__((visibility("hidden")))
#else
#define TLX_PRIVATE
#endif

#endif
