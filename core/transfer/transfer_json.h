// Transfer functions as scene files hold them.
#pragma once

#include "core/base/json.h"
#include "core/transfer/transfer_function.h"

namespace lucida {

Json toJson(const TransferFunction& function);

/// Throws an Error that says what is wrong with the JSON.
TransferFunction transferFromJson(const Json& json);

} // namespace lucida
