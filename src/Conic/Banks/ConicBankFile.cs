using Conic.Kernels;
using Packed = Conic.Kernels.PackedMatrix<float>;

namespace Conic;

/// <summary>The sections of a <c>.conic</c> file that holds a <see cref="ConicBank"/>. See docs/files.md.</summary>
internal static class ConicBankFile
{
    private const string Sizes = "sizes";
    private const string BasisLength = "basis-length";
    private const string BasisVectors = "basis";
    private const string Templates = "templates";
    private const string ConicTemplates = "conic-templates";
    private const string ConicIntegers = "conic-integers";
    private const string ConicScales = "conic-scales";
    private const string ConicNorms = "conic-norms";

    private static FileFormat Format => FileFormat.Bank;

    public static void Save(string path, Scheme scheme, BankMemory memory, double[] conicNorms)
    {
        using var file = new ContainerWriter(path, Format.Name, Format.Version);
        WriteHead(file, scheme, memory.ConicTemplates.Length, memory.Basis);
        file.Begin(Templates);
        for (int index = 0; index < scheme.TemplateCount; index++)
            file.Append(memory.Template(index));
        file.Begin(PanelSection(memory.ConicTemplates.Storage));
        memory.ConicTemplates.AppendPanels(file);
        Finish(file, memory.ConicTemplates.Scales, conicNorms);
    }

    /// <summary>
    /// Writes the unit-norm templates, then reads them back group by group. So the source is read once, in order,
    /// however the groups are scattered or overlap.
    /// </summary>
    public static void Build(
        string path, TemplateSource source, int length, Scheme scheme, TemplateStorage storage, SingularBasis? basis,
        IProgress<double>? progress)
    {
        using var file = new ContainerWriter(path, Format.Name, Format.Version);
        var builder = new BankBuilder(scheme, length);
        var unit = new UnitTemplates(source, length);
        WriteHead(file, scheme, length, basis);

        long templatesOffset = file.Begin(Templates);
        for (int index = 0; index < scheme.TemplateCount; index++)
        {
            file.Append(unit.Read(index));
            progress?.Report(0.7 * (index + 1) / scheme.TemplateCount);
        }

        float[] stored = new float[length];
        Func<int, ReadOnlySpan<float>> readBack = index =>
        {
            file.ReadBack<float>(templatesOffset + ((long)index * length * sizeof(float)), stored);
            return stored;
        };

        using var panel = StoredTemplates.Allocate(storage, Packed.PanelRows, length);
        List<float> scales = [];
        file.Begin(PanelSection(storage));
        for (int first = 0; first < scheme.GroupCount; first += Packed.PanelRows)
        {
            int rows = Math.Min(Packed.PanelRows, scheme.GroupCount - first);
            for (int row = 0; row < rows; row++)
                builder.Sum(first + row, readBack, panel, row);
            for (int row = rows; row < Packed.PanelRows; row++)
                panel.SetRow(row, new double[length]);

            panel.AppendPanels(file);
            scales.AddRange(panel.Scales.IsEmpty ? [] : panel.Scales[..rows]);
            progress?.Report(1 - (0.3 * (scheme.GroupCount - first - rows) / scheme.GroupCount));
        }

        Finish(file, [.. scales], builder.ConicNorms);
    }

    public static ConicBank Load(string path)
    {
        using var file = new ContainerReader(path);
        file.Verify(Format.Name, Templates, ConicTemplates, BasisVectors);
        if (file.Read<long>(Sizes, 3) is not
            [
                > 0 and <= ConicBank.MaxTemplateCount and var templateCount,
                > 0 and < int.MaxValue and var groupCount,
                > 0 and <= ConicBank.MaxLength and var length,
            ])
        {
            throw file.Damaged("the bank's sizes are impossible");
        }

        Scheme scheme = SchemeSections.Read(file, (int)templateCount, groupCount);
        double[] norms = file.Read<double>(ConicNorms, groupCount);
        if (norms.Any(norm => norm is not (>= 0 and <= ConicBank.MaxTemplateCount)))
            throw file.Damaged("the norm of a conic template is impossible");

        long templates = file.Locate<float>(Templates, templateCount * length);
        return new ConicBank(scheme, Map(file, templates, scheme.GroupCount, (int)length), norms);
    }

    private static BankMemory Map(ContainerReader file, long templates, int groups, int length)
    {
        long elements = Packed.ElementCount(groups, length);
        float[]? scales = file.Has(ConicIntegers) ? file.Read<float>(ConicScales, groups) : null;
        if (scales is not null && scales.Any(scale => scale is not (>= 0 and <= ConicBank.MaxTemplateCount)))
            throw file.Damaged("the scale of a conic template is impossible");

        long offset = scales is null
            ? file.Locate<float>(ConicTemplates, elements)
            : file.Locate<short>(ConicIntegers, elements);
        long samples = file.Has(BasisVectors) ? file.Read<long>(BasisLength, 1)[0] : length;
        if (samples < length || samples > ConicBank.MaxLength
            || (file.Has(BasisVectors) && length > BasisFinder.MostRank))
            throw file.Damaged("the basis has impossible sizes");
        long? vectors = file.Has(BasisVectors)
            ? file.Locate<float>(BasisVectors, Packed.ElementCount(length, (int)samples))
            : null;

        MappedFile mapped = file.Map();
        StoredTemplates conics = scales is null
            ? new FloatTemplates(Packed.Wrap(mapped, offset, groups, length))
            : new IntegerTemplates(PackedMatrix<short>.Wrap(mapped, offset, groups, length), scales);
        return new BankMemory(mapped, templates, conics)
        {
            Basis = vectors is { } at ? new(new FloatTemplates(Packed.Wrap(mapped, at, length, (int)samples))) : null,
        };
    }

    private static string PanelSection(TemplateStorage storage) =>
        storage == TemplateStorage.Int16 ? ConicIntegers : ConicTemplates;

    private static void Finish(ContainerWriter file, ReadOnlySpan<float> scales, double[] norms)
    {
        if (!scales.IsEmpty)
            file.Write(ConicScales, scales);
        file.Write<double>(ConicNorms, norms);
        file.Commit();
    }

    private static void WriteHead(ContainerWriter file, Scheme scheme, int length, SingularBasis? basis)
    {
        file.Write<long>(Sizes, [scheme.TemplateCount, scheme.GroupCount, length]);
        SchemeSections.Write(file, scheme);
        if (basis is null)
            return;

        file.Write<long>(BasisLength, [basis.Length]);
        file.Begin(BasisVectors);
        basis.Vectors.AppendPanels(file);
    }
}
