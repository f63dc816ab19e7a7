#include "bindings/commands/failure.hpp"
#include "lib/polynomial/integer_univariate.hpp"
#include "modular/field/dense.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test::allocation {

using namespace detail;

std::string failure(const std::function<void()>& action) {
    try {
        action();
    } catch (const std::exception& error) {
        return table::describe_failure(error);
    }
    return "none";
}

TEST_CASE("an impossible size is an internal error, and no lack of memory", "[allocation]") {
    const std::size_t huge = std::size_t{1} << 50U;
    IntegerUnivariate f;
    IntegerUnivariate g;
    fmpz_poly_set_coeff_si(g.get(), 2, 1);
    for (const auto& action : std::vector<std::function<void()>>{
             [&] { Dense<std::int32_t>(huge / 64, 64); }, [&] { MonomialList(4).reserve(huge); },
             [&] { std::vector<int>().reserve(huge << 13U); },
             [&] { throw std::bad_array_new_length(); }, [&] { flint_free(flint_malloc(huge)); },
             [&] { flint_free(flint_calloc(huge, huge)); },
             [&] { fmpz_poly_fit_length(f.get(), huge); },
             [&] { fmpz_poly_fit_length(g.get(), huge); }}) {
        const std::string message = failure(action);
        INFO(message);
        CHECK(message.starts_with("internal error"));
        CHECK(!contains(message, "memory"));
    }
    CHECK(g.degree() == 2);
    CHECK(failure([] { throw std::bad_alloc(); }).starts_with("out of memory"));
}

}  // namespace gbmod::test::allocation
