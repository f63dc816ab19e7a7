#include "modular/f4/f4.hpp"

#include "modular/f4/loop.hpp"
#include "modular/field/fields.hpp"

namespace gbmod::detail {

F4Result f4(const Image& input, const F4Task& task, Run& run,
            const std::vector<F4Observer*>& observers) {
    return with_field(input.prime, run.kernel, [&](const auto& field) {
        const auto basis =
            F4(field, task, run, observers).compute(input.layout, coefficients_of(field, input));
        return F4Result{basis.output.image(field, basis.pool), basis.guessed};
    });
}

}  // namespace gbmod::detail
