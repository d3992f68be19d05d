/* Maps a file into memory. This is all that the library asks of the operating system. */
#ifndef TLX_MAPPING_H
#define TLX_MAPPING_H

#include "linkage.h"
#include "tlx.h"

/* Maps a whole file for reading. TLX_FOREIGN is for what cannot be a built file, such as one that is empty
 * or too large for the header to give its size. On TLX_UNREADABLE the system's error code says why. */
TLX_PRIVATE tlx_status tlx_map_file_(const char *path, void **data, size_t *size);

TLX_PRIVATE void tlx_unmap_file_(void *data, size_t size);

#endif
