// On its own, so that the million bytes are not compiled again with other code.
#include "generated/SpeechWeights.h"
