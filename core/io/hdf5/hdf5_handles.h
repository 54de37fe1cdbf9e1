// The library's identifiers and errors, for the files that call it.
#pragma once

#include "core/base/files.h"
#include "core/base/json.h"

#include <hdf5.h>

namespace lucida {

namespace h5 {

/// Throws an Error with the library's latest message.
[[noreturn]] void fail();

class Id {
public:
    explicit Id(hid_t id) : id_(id) {
        if (id < 0)
            fail();
    }
    Id(const Id&) = delete;
    Id& operator=(const Id&) = delete;
    ~Id() { H5Idec_ref(id_); }

    operator hid_t() const { return id_; }

private:
    hid_t id_;
};

Id openFile(const Path& path);
std::vector<hsize_t> shapeOf(hid_t space);
/// A few numbers or a short text, or else null.
Json valueOf(hid_t attribute);

} // namespace h5

} // namespace lucida
