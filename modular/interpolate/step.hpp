#pragma once

#include "modular/interpolate/extension.hpp"

namespace gbmod::detail {

/// Brings the extension's parameter into the columns, whose terms then name its slots. The later
/// parameters stay at `base`. False after bad luck, or if the prime is too small.
bool extend(ColumnTerms& terms, const Extension& extension, const ParameterValues& base,
            Sampler& sampler);

}  // namespace gbmod::detail
