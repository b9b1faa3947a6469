using System.Numerics;

namespace Conic;

// The schemes whose groups overlap by a rule, so that the loudest groups spell a template's number.
public sealed partial class Scheme
{
    /// <summary>The symmetric base scheme: a group for each value of each of K digits, so M = K·B.</summary>
    /// <param name="templateCount">The number of templates, N = B^K.</param>
    /// <param name="radix">The base, B.</param>
    /// <exception cref="ArgumentException">N is not a power of B. The message gives the nearest that are.</exception>
    internal static Scheme Base(int templateCount, int radix)
    {
        CheckTemplateCount(templateCount);
        ArgumentOutOfRangeException.ThrowIfLessThan(radix, 2);
        return new Scheme(new BaseStructure(radix, Digits($"base:{radix}", templateCount, radix, parts: 1)));
    }

    /// <summary>Wang's binary labels: group m holds the templates n for which bit m of n + 1 is set.</summary>
    /// <param name="templateCount">The number of templates, N = 2^M − 1.</param>
    /// <exception cref="ArgumentException">N does not fit. The message gives the nearest sizes that do.</exception>
    internal static Scheme Binary(int templateCount)
    {
        CheckTemplateCount(templateCount);
        int bits = BitOperations.Log2((uint)templateCount + 1);
        return templateCount == (1 << bits) - 1
            ? new Scheme(new BinaryStructure(bits))
            : throw Misfit("binary", templateCount, (1L << bits) - 1, (2L << bits) - 1);
    }

    /// <summary>The binomial scheme: each of N = C(M, R) templates is in its own choice of R groups among M.</summary>
    /// <param name="groupCount">The number of groups, M.</param>
    /// <param name="groupsPerTemplate">The number of groups that a template is in, R, from 1 to M − 1.</param>
    internal static Scheme Binomial(int groupCount, int groupsPerTemplate)
    {
        string name = $"binomial:{groupCount},{groupsPerTemplate}";
        if (groupsPerTemplate < 1 || groupsPerTemplate >= groupCount)
            throw new ArgumentException($"The scheme {name} needs an R from 1 to M - 1.");
        return BinomialStructure.Choose(groupCount, groupsPerTemplate) <= ConicBank.MaxTemplateCount
            ? new Scheme(new BinomialStructure(groupCount, groupsPerTemplate))
            : throw TooLarge(name);
    }

    /// <summary>The direct sum: equal parts of consecutive templates, each grouped by the same scheme.</summary>
    /// <param name="parts">The number of parts, G.</param>
    /// <param name="inner">The base or binomial scheme of one part.</param>
    internal static Scheme DirectSum(int parts, Scheme inner)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(parts, 1);
        ArgumentNullException.ThrowIfNull(inner);
        if (inner.Structure is not (BaseStructure or BinomialStructure))
            throw new ArgumentException($"A direct sum takes a base or a binomial scheme, not {inner}.", nameof(inner));
        var sum = new DirectSumStructure(parts, inner);
        return (long)parts * inner.TemplateCount <= ConicBank.MaxTemplateCount
            ? new Scheme(sum)
            : throw TooLarge(sum.Name);
    }

    /// <summary>The K for which N = G·B^K.</summary>
    private static int Digits(string name, int templateCount, int radix, int parts)
    {
        int digits = 1;
        long size = (long)parts * radix;
        for (; size < templateCount; size *= radix)
            digits++;
        return size == templateCount ? digits : throw Misfit(name, templateCount, digits > 1 ? size / radix : 0, size);
    }

    private static ArgumentException Misfit(string name, int templateCount, params long[] nearest) => new(
        $"The scheme {name} does not fit {templateCount} templates: it fits "
        + $"{string.Join(" or ", nearest.Where(size => size > 0))}. A partition fits any number.");

    private static ArgumentException TooLarge(string name) =>
        new($"The scheme {name} has more than the {ConicBank.MaxTemplateCount} templates that a bank can hold.");
}
