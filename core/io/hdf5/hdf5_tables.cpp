#include "core/io/hdf5/hdf5_tables.h"

#include "core/base/bytes.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/io/hdf5/hdf5_handles.h"
#include "core/io/isolated.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace lucida {

using h5::Id;

Hdf5Tables::Hdf5Tables(const Path& path) {
    readFileStart(path, 1); // For a plain message if it is missing.
    file_.reset(new Id(h5::openFile(path)));
}

bool Hdf5Tables::has(const std::string& path) const {
    return H5Oexists_by_name(*file_, path.c_str(), H5P_DEFAULT) > 0;
}

std::vector<std::string> Hdf5Tables::namesIn(const std::string& group) const {
    std::vector<std::string> names;
    const auto collect = [](hid_t, const char* name, const H5L_info_t*, void* target) -> herr_t {
        static_cast<std::vector<std::string>*>(target)->emplace_back(name);
        return 0;
    };
    if (has(group) && H5Literate_by_name(*file_, group.c_str(), H5_INDEX_NAME, H5_ITER_INC, nullptr,
                                         collect, &names, H5P_DEFAULT) < 0)
        h5::fail();
    return names;
}

Json Hdf5Tables::attribute(const std::string& path, const std::string& name) const {
    if (H5Aexists_by_name(*file_, path.c_str(), name.c_str(), H5P_DEFAULT) <= 0)
        return {};
    return h5::valueOf(
        Id(H5Aopen_by_name(*file_, path.c_str(), name.c_str(), H5P_DEFAULT, H5P_DEFAULT)));
}

std::vector<std::size_t> Hdf5Tables::shapeOf(const std::string& dataset) const {
    if (!has(dataset))
        throw Error("it has no dataset " + inQuotes(dataset));
    const std::vector<hsize_t> shape =
        h5::shapeOf(Id(H5Dget_space(Id(H5Dopen2(*file_, dataset.c_str(), H5P_DEFAULT)))));
    return {shape.begin(), shape.end()};
}

template <class T>
std::vector<T> Hdf5Tables::rows(const std::string& dataset, std::int64_t first,
                                std::optional<std::int64_t> count) const {
    const std::vector<std::size_t> shape = shapeOf(dataset);
    const auto length = std::int64_t(shape.empty() ? 1 : shape[0]);
    const std::int64_t wanted = count.value_or(length - first);
    if (first < 0 || wanted < 0 || first > length || wanted > length - first)
        throw Error(fmt::format("{} rows from row {} are out of range: {} has {}", wanted, first,
                                inQuotes(dataset), length));
    std::vector<hsize_t> extent(shape.begin(), shape.end());
    std::vector<hsize_t> start(shape.size());
    double numbers = double(wanted);
    for (std::size_t axis = 1; axis < shape.size(); ++axis)
        numbers *= double(shape[axis]);
    requireMemory(numbers * sizeof(T));
    Reporter::allowMemory(8 * numbers * sizeof(T));
    std::vector<T> values(static_cast<std::size_t>(numbers));
    if (values.empty())
        return values;

    const Id opened(H5Dopen2(*file_, dataset.c_str(), H5P_DEFAULT));
    const Id space(H5Dget_space(opened));
    if (!shape.empty()) {
        start[0] = hsize_t(first);
        extent[0] = hsize_t(wanted);
        H5Sselect_hyperslab(space, H5S_SELECT_SET, start.data(), nullptr, extent.data(), nullptr);
    }
    const hid_t type = std::is_integral_v<T> ? H5T_NATIVE_INT64
                       : sizeof(T) == 4      ? H5T_NATIVE_FLOAT
                                             : H5T_NATIVE_DOUBLE;
    if (H5Dread(opened, type, Id(H5Screate_simple(int(extent.size()), extent.data(), nullptr)),
                space, H5P_DEFAULT, values.data()) < 0)
        h5::fail();
    return values;
}

template std::vector<float> Hdf5Tables::rows(const std::string&, std::int64_t,
                                             std::optional<std::int64_t>) const;
template std::vector<double> Hdf5Tables::rows(const std::string&, std::int64_t,
                                              std::optional<std::int64_t>) const;
template std::vector<std::int64_t> Hdf5Tables::rows(const std::string&, std::int64_t,
                                                    std::optional<std::int64_t>) const;

} // namespace lucida
