#include "core/io/hdf5/hdf5_handles.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <nlohmann/json.hpp>

namespace lucida::h5 {

/// The innermost of the library's messages is the one with the cause.
void fail() {
    std::string cause;
    const auto first = [](unsigned depth, const H5E_error2_t* error, void* target) -> herr_t {
        if (depth == 0 && error->desc)
            *static_cast<std::string*>(target) = error->desc;
        return 0;
    };
    H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, first, &cause);
    throw Error("it is damaged, cut off or not HDF5. The library reports: " +
                decodeText(cause.substr(0, 200)));
}

Id openFile(const Path& path) {
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
    const Id access(H5Pcreate(H5P_FILE_ACCESS));
    H5Pset_file_locking(access, false, true); // Locks fail on many network drives.
    H5Pset_cache(access, 0, 10007, std::size_t(64) << 20U, 1);
    return Id(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access));
}

std::vector<hsize_t> shapeOf(hid_t space) {
    std::vector<hsize_t> shape(std::size_t(std::max(H5Sget_simple_extent_ndims(space), 0)));
    H5Sget_simple_extent_dims(space, shape.data(), nullptr);
    return shape;
}

Json valueOf(hid_t attribute) {
    const Id type(H5Aget_type(attribute));
    const hssize_t count = H5Sget_simple_extent_npoints(Id(H5Aget_space(attribute)));
    if (count < 1 || count > 9 || H5Tget_size(type) > 256)
        return {};
    if (H5Tget_class(type) != H5T_STRING) {
        std::vector<double> numbers(count);
        return H5Aread(attribute, H5T_NATIVE_DOUBLE, numbers.data()) < 0 ? Json() : Json(numbers);
    }
    if (H5Tis_variable_str(type) > 0) {
        std::array<char*, 9> texts{};
        return H5Aread(attribute, type, texts.data()) < 0 || !texts[0] ? Json() : Json(texts[0]);
    }
    std::string text(H5Tget_size(type) * count, '\0');
    return H5Aread(attribute, type, text.data()) < 0
               ? Json()
               : Json(text.substr(0, std::min(text.find('\0'), H5Tget_size(type))));
}

} // namespace lucida::h5
