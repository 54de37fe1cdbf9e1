// Loads the parts of Lucida whose libraries would slow every start.
#pragma once

namespace lucida {

/// A symbol of a module in lib/lucida, beside the folder of the program or of our shared library.
/// The module stays loaded. With `isGlobal`, what it loads in turn can see its libraries' symbols.
/// Throws an Error with the loader's reason.
const void* symbolOfModule(const char* file, const char* symbol, bool isGlobal = false);

} // namespace lucida
