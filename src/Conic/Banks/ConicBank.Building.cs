using System.Numerics;
using Conic.Kernels;

namespace Conic;

// The ways from templates to a bank: in memory, or straight into a file.
public sealed partial class ConicBank
{
    /// <summary>Scales each template to unit norm, and sums each group. The templates are copied.</summary>
    /// <param name="templates">The scheme's templates, one after another, at any scale.</param>
    /// <param name="length">The number of samples in a template, from 1 to 2²⁶.</param>
    /// <param name="scheme">The groups.</param>
    /// <param name="options">How the bank is stored, or null for the defaults.</param>
    /// <exception cref="ArgumentException">
    /// The sizes do not fit, an option is out of range, or a template is zero or not finite.
    /// </exception>
    public static ConicBank Build(
        ReadOnlySpan<float> templates, int length, Scheme scheme, BankOptions? options = null) =>
        Build<float>(templates, length, scheme, options ?? new());

    /// <inheritdoc cref="Build(ReadOnlySpan{float}, int, Scheme, BankOptions?)"/>
    public static ConicBank Build(
        ReadOnlySpan<double> templates, int length, Scheme scheme, BankOptions? options = null) =>
        Build<double>(templates, length, scheme, options ?? new());

    /// <summary>Builds a bank of any size straight into a file, with only a few templates in memory at once.</summary>
    /// <param name="path">The <c>.conic</c> file, which appears whole or not at all.</param>
    /// <param name="templates">Supplies the scheme's templates.</param>
    /// <param name="length">The number of samples in a template, from 1 to 2²⁶.</param>
    /// <param name="scheme">The groups.</param>
    /// <param name="options">How the bank is stored, or null for the defaults.</param>
    /// <param name="progress">Is told the share of the work that is done, from 0 to 1.</param>
    /// <exception cref="ArgumentException">
    /// The length or an option is out of range, or a template is zero or not finite.
    /// </exception>
    public static void BuildFile(
        string path, TemplateSource templates, int length, Scheme scheme, BankOptions? options = null,
        IProgress<double>? progress = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentNullException.ThrowIfNull(templates);
        options ??= new BankOptions();
        CheckShape(length, scheme, options);
        using SingularBasis? basis = BasisFor(templates, length, scheme, options);
        TemplateSource rows = basis?.Coordinates(templates) ?? templates;
        ConicBankFile.Build(path, rows, basis?.Rank ?? length, scheme, options.Storage, basis, progress);
    }

    /// <summary>Builds in memory from a source, which unlike a span may be strided and of any size.</summary>
    internal static ConicBank Build(TemplateSource templates, int length, Scheme scheme, BankOptions options)
    {
        CheckShape(length, scheme, options);
        SingularBasis? basis = BasisFor(templates, length, scheme, options);
        BankMemory? memory = null;
        try
        {
            int rank = basis?.Rank ?? length;
            memory = new BankMemory(scheme, rank, options.Storage) { Basis = basis };
            var unit = new UnitTemplates(basis?.Coordinates(templates) ?? templates, rank);
            for (int index = 0; index < scheme.TemplateCount; index++)
                memory.SetTemplate(index, unit.Read(index));

            var builder = new BankBuilder(scheme, rank);
            for (int group = 0; group < scheme.GroupCount; group++)
                builder.Sum(group, memory.Template, memory.ConicTemplates, group);
            return new ConicBank(scheme, memory, builder.ConicNorms);
        }
        catch
        {
            memory?.Dispose();
            basis?.Dispose();
            throw;
        }
    }

    internal static void CheckLength(int length)
    {
        if (length is < 1 or > MaxLength)
        {
            throw new ArgumentOutOfRangeException(
                nameof(length), $"A template must have from 1 to {MaxLength} samples, not {length}.");
        }
    }

    private static ConicBank Build<T>(ReadOnlySpan<T> templates, int length, Scheme scheme, BankOptions options)
        where T : unmanaged, INumberBase<T>
    {
        CheckShape(length, scheme, options);
        return templates.Length == (long)scheme.TemplateCount * length
            ? PinnedRows<T>.Use(templates, length, rows => Build(rows.Read, length, scheme, options))
            : throw new ArgumentException(Misfit(templates.Length, length, scheme.TemplateCount), nameof(templates));
    }

    /// <summary>Names the length or the count that would fit, which shows up two numbers that were swapped.</summary>
    private static string Misfit(int samples, int length, int count)
    {
        List<string> remedies = [];
        if (samples > 0 && samples % count == 0)
            remedies.Add($"a length of {samples / count}");
        if (samples > 0 && samples % length == 0)
            remedies.Add($"a scheme of {samples / length} templates");
        remedies.Add($"{(long)count * length} samples");
        return $"{samples} samples are not the scheme's {count} templates of length {length}. "
            + $"Pass {string.Join(", or ", remedies)}.";
    }

    private static SingularBasis? BasisFor(TemplateSource templates, int length, Scheme scheme, BankOptions options) =>
        options.KeptShare is { } share ? SingularBasis.Build(templates, scheme.TemplateCount, length, share) : null;

    private static void CheckShape(int length, Scheme scheme, BankOptions options)
    {
        ArgumentNullException.ThrowIfNull(scheme);
        CheckLength(length);
        if (!Enum.IsDefined(options.Storage))
        {
            throw new ArgumentOutOfRangeException(
                nameof(options), $"There is no storage {options.Storage}: choose Float32 or Int16.");
        }
    }
}
