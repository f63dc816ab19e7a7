// What a type must offer to serve as the field of the matrices, F4 and a trace.
//
// A field is an object, which many threads use at once. Its elements are plain values in a form of
// its own choice, with one value for each element. Element{} is zero.
#pragma once

#include <concepts>
#include <span>

#include "lib/support/random.hpp"
#include "modular/kernels/kernel.hpp"

namespace gbmod::detail {

/// Arithmetic alone, which is enough for an echelon form and for the replay of a trace.
/// plain_loops.hpp derives the loops from the operations on single elements.
template <class Field, class Element = typename Field::Element, class Sum = typename Field::Sum>
concept AnyField = std::regular<Element> && std::semiregular<Sum> &&
                   requires(const Field field, Element a, Sum sum, Combination<Element> combination,
                            Elimination<Element> elimination) {
                       { field.one() } -> std::same_as<Element>;
                       { field.negative(a) } -> std::same_as<Element>;
                       { field.add(a, a) } -> std::same_as<Element>;
                       { field.multiply(a, a) } -> std::same_as<Element>;
                       // Never of zero.
                       { field.inverse(a) } -> std::same_as<Element>;

                       // The loops of the dense form, as kernel.hpp describes them. They get whole
                       // multiples of lanes() elements, and that is a divisor of 16.
                       { field.lanes() } -> std::same_as<std::size_t>;
                       field.subtract(combination);
                       field.eliminate(elimination);

                       // The loop of the sparse form. Sum{} is zero, subtractor(m)(sum, a) takes m
                       // a from a sum any number of times, and settle gives the element that is
                       // left.
                       field.subtractor(a)(sum, a);
                       { field.settle(sum) } -> std::same_as<Element>;
                   };

/// What F4 needs besides, to choose a form for each matrix and to find its rank by chance.
template <class Field, class Element = typename Field::Element>
concept FiniteField =
    AnyField<Field> && requires(const Field field, std::span<Element> out, Random source) {
        // Draws each element uniformly and independently, from a set of at least 2^random_bits().
        // The chance that a sketch errs rests on this.
        field.fill_random(out, source);
        { field.random_bits() } -> std::same_as<std::size_t>;
        // Whether 0 and 1 are all its elements, so that rows can be bits.
        { field.is_binary() } -> std::same_as<bool>;
        // How much more the dense form costs against the sparse one than on the vector kernels.
        { Field::dense_cost } -> std::convertible_to<double>;
    };

/// The integers modulo a prime of one word. An Image holds its residues, and conversions and
/// interpolation compute in it.
template <class Field, class Element = typename Field::Element>
concept WordField =
    FiniteField<Field> && std::constructible_from<Field, std::uint64_t, const Kernel&> &&
    requires(const Field field, std::uint64_t word, Element a, Random source) {
        // Whether it can be constructed for this prime.
        { Field::suits(word) } -> std::same_as<bool>;
        { field.prime() } -> std::same_as<std::uint64_t>;
        // From and to the range 0 to p - 1.
        { field.element(word) } -> std::same_as<Element>;
        { field.residue(a) } -> std::same_as<std::uint64_t>;
        // Uniform over the whole field.
        { field.random(source) } -> std::same_as<Element>;
        // convolve(a, b, count) is the sum of a[i] b[-i] for i < count.
        { field.convolve(&a, &a, std::size_t{}) } -> std::same_as<Element>;
    };

}  // namespace gbmod::detail
