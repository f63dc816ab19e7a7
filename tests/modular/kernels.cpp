#include <bit>
#include <cstdlib>

#include "lib/monomial/exponents.hpp"
#include "modular/field/echelon.hpp"
#include "modular/field/fields.hpp"
#include "tests/support/catch.hpp"

#include <flint/nmod_mat.h>

namespace gbmod::test::kernels {

using namespace detail;

/// Calls `action` with a field for each kernel and each kind of prime.
template <class Action>
void for_each_field(Action action) {
    for (const std::string& name : available_kernels()) {
        setenv("GBMOD_KERNEL", name.c_str(), 1);
        const Kernel& kernel = choose_kernel();
        unsetenv("GBMOD_KERNEL");
        REQUIRE(kernel.name == name);
        for (const std::uint64_t p :
             {2UL, 3UL, 32003UL, 1073741789UL, 2147483647UL, 2147483659UL, 2305843009213693951UL,
              4611686018427387847UL, 9223372036854775783UL, 18446744073709551557UL}) {
            INFO(name << " modulo " << p);
            with_field(p, kernel, [&](const auto& field) { action(field, kernel); });
        }
    }
}

TEST_CASE("inverses are FLINT's", "[kernels]") {
    Random random(5);
    for_each_field([&](const auto& field, const Kernel& /*kernel*/) {
        const std::uint64_t p = field.prime();
        std::vector<std::uint64_t> residues{1, p - 1, p / 2, std::bit_floor(p - 1)};
        std::generate_n(std::back_inserter(residues), 300, [&] { return 1 + random.below(p - 1); });
        for (const std::uint64_t a : residues) {
            CHECK(field.inverse(field.element(a)) == field.element(n_invmod(a, p)));
        }
    });
}

TEST_CASE("long sums of the largest elements do not overflow", "[kernels]") {
    Random random(6);
    for_each_field([&]<class Field>(const Field& field, const Kernel& /*kernel*/) {
        using Element = typename Field::Element;
        const auto largest =
            static_cast<Element>(std::is_signed_v<Element> ? field.prime() / 2 : field.prime() - 1);
        for (const std::size_t length : {16, 48, 112}) {
            constexpr std::size_t count = 70;
            Dense<Element> matrix(count + 1, length);
            for (std::size_t j = 0; j < length; ++j) {
                for (std::size_t i = 0; i <= count; ++i) {
                    matrix[i][j] =
                        j % 3 == 0 ? largest
                                   : (j % 3 == 1 ? field.negative(largest) : field.random(random));
                }
            }
            std::vector<Element> expected(matrix[count], matrix[count] + length);
            for (std::size_t k = 0; k < count * length; ++k) {
                Element& sum = expected[k % length];
                sum = field.add(
                    sum, field.negative(field.multiply(largest, matrix[k / length][k % length])));
            }
            for (std::size_t j = 0; j < length; ++j) {
                typename Field::Sum sum = 0;
                field.subtractor(field.negative(field.one()))(sum, matrix[count][j]);
                for (std::size_t i = 0; i < count; ++i) {
                    field.subtractor(largest)(sum, matrix[i][j]);
                }
                CHECK(field.settle(sum) == expected[j]);
            }
            const std::vector<Element> coefficients(count, largest);
            field.subtract({matrix[count], matrix[0], matrix.stride(), indices(count).data(),
                            coefficients.data(), count, length});
            CHECK(std::equal(expected.begin(), expected.end(), matrix[count]));
        }
    });
}

TEST_CASE("the echelon form is FLINT's", "[kernels]") {
    Random random(7);
    Monitor monitor({});
    Meter meter(monitor);
    for_each_field([&]<class Field>(const Field& field, const Kernel& kernel) {
        Run run{monitor, meter, kernel, random};
        const std::size_t rows = 1 + random.below(50);
        const std::size_t columns = 1 + random.below(70);
        nmod_mat_struct reference;
        nmod_mat_init(&reference, rows, columns, field.prime());
        Echelon<Field> echelon(field, columns);
        for (std::size_t i = 0; i < rows; ++i) {
            echelon.matrix().resize(echelon.matrix().rows() + 1);
            const bool repeats = i > 0 && random.below(4) == 0;
            for (std::size_t j = random.below(columns) * (repeats ? 0 : 1); j < columns; ++j) {
                const std::uint64_t value =
                    repeats ? nmod_mat_entry(&reference, i / 2, j) : random.below(field.prime());
                nmod_mat_entry(&reference, i, j) = value;
                echelon.matrix()[echelon.matrix().rows() - 1][j] = field.element(value);
            }
            if (i + 1 == rows || random.below(12) == 0) {
                echelon.absorb(run);
            }
        }
        CHECK(static_cast<slong>(echelon.rank()) == nmod_mat_rref(&reference));
        const std::vector<std::uint32_t> sorted = echelon.sorted_rows();
        std::size_t differences = 0;
        for (std::size_t k = 0; k < sorted.size() * columns; ++k) {
            differences += field.residue(echelon.matrix()[sorted[k / columns]][k % columns]) !=
                           nmod_mat_entry(&reference, k / columns, k % columns);
        }
        CHECK(differences == 0);
        nmod_mat_clear(&reference);
    });
}

TEST_CASE("a kernel that cannot run is refused", "[kernels]") {
    setenv("GBMOD_KERNEL", "abacus", 1);
    CHECK(contains(refusal([] { choose_kernel(); }), "portable"));
    unsetenv("GBMOD_KERNEL");
}

}  // namespace gbmod::test::kernels
