// Lets a registry take a new entry in one line, with no header to include.
#pragma once

/// Declares `function`, which some file defines in the enclosing namespace, and appends what it
/// returns to the vector `list`.
#define LUCIDA_REGISTER(list, function)                                                            \
    extern decltype(list)::value_type function();                                                  \
    (list).push_back(function())
