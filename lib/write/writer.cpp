#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ostream>

#include <gbmod/text.hpp>

#include "lib/polynomial/ring_parts.hpp"
#include "lib/write/dialect.hpp"
#include "lib/write/json.hpp"
#include "lib/write/printer.hpp"

namespace gbmod {

void detail::write_system(std::ostream& out, const Ideal& ideal, const WriteOptions& options) {
    const Ring& ring = ideal.ring();
    std::vector<std::string> variables = ring.variables();
    for (const UnknownRoot& root : parts_of(ring).roots) {
        std::erase(variables, root.name);
    }
    out << fmt::format("variables: {}\n", fmt::join(variables, ", "));
    if (const std::vector<std::string> list = definition_texts(ring); !list.empty()) {
        out << fmt::format("algebraic: {}\n", fmt::join(list, ", "));
    }
    if (!ring.parameters().empty()) {
        out << fmt::format("parameters: {}\n", fmt::join(ring.parameters(), ", "));
    }
    if (ring.characteristic() != 0) {
        out << fmt::format("characteristic: {}\n", ring.characteristic());
    }
    out << "order: " << ring.order().to_string() << '\n';
    if (!ideal.nonzero().empty()) {
        out << fmt::format("nonzero: {}\n",
                           fmt::join(detail::to_strings(ideal.nonzero(), {}), ", "));
    }
    std::size_t left = ideal.generators().size() + ideal.inequalities().size();
    detail::print(ideal, options, [&](std::size_t /*i*/, std::string_view text, bool last) {
        out << text;
        if (last) {
            out << (--left > 0 ? ",\n" : "\n");
        }
    });
    for (const Inequality& condition : ideal.inequalities()) {
        out << condition.to_string() << (--left > 0 ? ",\n" : "\n");
    }
}

void write(std::ostream& out, const Basis& basis, const WriteOptions& options) {
    if (options.format == Format::json) {
        detail::write_json(out, basis, options);
        return;
    }
    if (options.format != Format::text) {
        detail::write_foreign(out, basis.ideal(), to_string(basis.status()), options);
        return;
    }
    out << "# status: " << to_string(basis.status()) << '\n';
    if (!basis.ring().parameters().empty()) {
        out << "# generic: special values of the parameters can have another basis\n";
    }
    detail::write_system(out, basis.ideal(), options);
}

void write(std::ostream& out, const Ideal& ideal, const WriteOptions& options) {
    if (options.format == Format::json) {
        detail::write_json(out, ideal, options);
    } else if (options.format == Format::text) {
        detail::write_system(out, ideal, options);
    } else {
        detail::write_foreign(out, ideal, "", options);
    }
}

std::ostream& operator<<(std::ostream& out, const Basis& basis) {
    write(out, basis);
    return out;
}

std::ostream& operator<<(std::ostream& out, const Ideal& ideal) {
    detail::write_system(out, ideal, {});
    return out;
}

}  // namespace gbmod
