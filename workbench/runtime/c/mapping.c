/* Maps a file into memory, on Windows and on POSIX systems. A mapping outlives the handle that made it. */
#if !defined(_WIN32) && !defined(_POSIX_C_SOURCE)
#define _POSIX_C_SOURCE 200809L
#endif

#include "mapping.h"

#ifdef _WIN32

#include <windows.h>

static tlx_status map_handle(HANDLE handle, void **data, size_t *size) {
    LARGE_INTEGER length;
    if (!GetFileSizeEx(handle, &length)) {
        return TLX_UNREADABLE;
    }
    if (length.QuadPart == 0 || length.HighPart != 0) {
        return TLX_FOREIGN;
    }
    HANDLE mapping = CreateFileMappingA(handle, NULL, PAGE_READONLY, 0, 0, NULL);
    if (!mapping) {
        return TLX_UNREADABLE;
    }
    *size = (size_t)length.QuadPart;
    *data = MapViewOfFile(mapping, FILE_MAP_READ, 0, 0, 0);
    CloseHandle(mapping);
    return *data ? TLX_OK : TLX_UNREADABLE;
}

tlx_status tlx_map_file_(const char *path, void **data, size_t *size) {
    const DWORD sharing = FILE_SHARE_READ | FILE_SHARE_DELETE;
    HANDLE handle = CreateFileA(path, GENERIC_READ, sharing, NULL, OPEN_EXISTING, 0, NULL);
    if (handle == INVALID_HANDLE_VALUE) {
        return TLX_UNREADABLE;
    }
    const tlx_status status = map_handle(handle, data, size);
    CloseHandle(handle);
    return status;
}

void tlx_unmap_file_(void *data, size_t size) {
    (void)size;
    UnmapViewOfFile(data);
}

#else

#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static tlx_status map_descriptor(int descriptor, void **data, size_t *size) {
    struct stat info;
    if (fstat(descriptor, &info) != 0) {
        return TLX_UNREADABLE;
    }
    if (!S_ISREG(info.st_mode) || info.st_size == 0 || (uint64_t)info.st_size > UINT32_MAX) {
        return TLX_FOREIGN;
    }
    *size = (size_t)info.st_size;
    *data = mmap(NULL, *size, PROT_READ, MAP_SHARED, descriptor, 0);
    return *data == MAP_FAILED ? TLX_UNREADABLE : TLX_OK;
}

tlx_status tlx_map_file_(const char *path, void **data, size_t *size) {
    const int descriptor = open(path, O_RDONLY);
    if (descriptor < 0) {
        return TLX_UNREADABLE;
    }
    const tlx_status status = map_descriptor(descriptor, data, size);

    /* tlx.h promises that errno explains a failure, and closing could overwrite it. */
    const int reason = errno;
    close(descriptor);
    errno = reason;
    return status;
}

void tlx_unmap_file_(void *data, size_t size) {
    munmap(data, size);
}

#endif
