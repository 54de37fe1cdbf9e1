// Asks before the opacity snippets of a scene from elsewhere are run, and remembers the answer.
#pragma once

#include "app/window/shell.h"

namespace lucida {

/// In the message bar, below whatever that shows. Does nothing if no snippet is waiting.
void askAboutSnippets(const Shell& shell);

/// Stores the user's consent to the snippets that the scene uses.
void keepConsent(const Shell& shell);

} // namespace lucida
