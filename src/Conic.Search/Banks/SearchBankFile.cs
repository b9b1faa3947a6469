using System.Numerics;

namespace Conic.Search;

/// <summary>The sections of a <c>.conic</c> file that holds a <see cref="SearchBank"/>. See docs/files.md.</summary>
internal static class SearchBankFile
{
    private const int TemplateColumns = 6;
    private const string Settings = "settings", Templates = "templates", Hashes = "template-hashes";
    private const string TableSizes = "table-sizes", Tables = "tables";
    private const string Families = "families", Groups = "groups", Members = "members";

    public static string Kind => FileFormat.SearchBank.Name;

    public static void Save(string path, SearchBank bank)
    {
        CompressionOptions options = bank.Options;
        using var file = new ContainerWriter(path, Kind, FileFormat.SearchBank.Version);
        file.Write<double>(Settings,
        [
            (int)options.Approximant, (int)options.Method, options.LowFrequency, options.HighFrequency,
            options.SnrThreshold, options.Recovery, bank.WindowBins, bank.ExpectedSpeedUp,
        ]);
        file.Begin(Templates);
        foreach (Template t in bank.Templates)
            file.Append<double>([t.Mass1, t.Mass2, t.Spin1z, t.Spin2z, t.FLower, (int)t.Approximant]);
        if (bank.TemplateHashes is { } hashes)
            file.Write<long>(Hashes, hashes);
        file.Write<FamilyRow>(
            Families, [.. bank.Families.Select(f => new FamilyRow(f.ReferenceId, f.Rate, f.Groups.Length))]);

        Group[] groups = [.. bank.Families.SelectMany(family => family.Groups)];
        file.Write<GroupRow>(Groups, [.. groups.Select(group => new GroupRow(group.Members.Length, group.FilterBins))]);
        file.Write<MemberRow>(Members, [.. groups.SelectMany(group => group.Members).Select(MemberRow.Of)]);
        if (bank.Waveforms[0] is TabulatedWaveform)
        {
            double[][] tables = [.. bank.Waveforms.Select(waveform => ((TabulatedWaveform)waveform).ToTables())];
            file.Write<int>(TableSizes, Array.ConvertAll(tables, table => table.Length));
            file.Begin(Tables);
            Array.ForEach(tables, table => file.Append<double>(table));
        }

        file.Commit();
    }

    public static SearchBank Load(string path)
    {
        using var file = new ContainerReader(path);
        file.Verify(Kind);
        double[] settings = file.Read<double>(Settings, 8);
        try
        {
            var options = new CompressionOptions
            {
                Approximant = ApproximantOf(settings[0]),
                Method = (SearchMethod)settings[1],
                LowFrequency = settings[2],
                HighFrequency = settings[3],
                SnrThreshold = settings[4],
                Recovery = settings[5],
            };
            options.Validate();
            int windowBins = (int)settings[6];
            Require(WindowGrid.Sizes.Contains(windowBins) && settings[7] > 0, "the settings are impossible");

            Member[] members = Array.ConvertAll(file.Read<MemberRow>(Members), row => row.ToMember());
            Template[] templates = ReadTemplates(file.Read<double>(Templates, TemplateColumns * (long)members.Length));
            Waveform[] waveforms = file.Has(Tables)
                ? ReadTables(file, templates, options)
                : BankWaveforms.Of(templates, options);
            RequireEachOnce(members);
            Group[] groups = ReadGroups(file.Read<GroupRow>(Groups), members, windowBins);
            Family[] families = ReadFamilies(file.Read<FamilyRow>(Families), groups, templates, options);
            return new SearchBank(templates, waveforms, options, windowBins, families, expectedSpeedUp: settings[7])
            {
                TemplateHashes = file.Has(Hashes) ? file.Read<long>(Hashes, templates.Length) : null,
            };
        }
        catch (ArgumentException error)
        {
            throw file.Damaged(char.ToLowerInvariant(error.Message[0]) + error.Message[1..].TrimEnd('.'));
        }
    }

    private static Approximant ApproximantOf(double code) => Enum.IsDefined((Approximant)code) ? (Approximant)code
        : throw new ArgumentException($"there is no approximant {code}");

    private static Template[] ReadTemplates(double[] values)
    {
        var templates = new Template[values.Length / TemplateColumns];
        for (int id = 0; id < templates.Length; id++)
        {
            ReadOnlySpan<double> row = values.AsSpan(id * TemplateColumns);
            templates[id] = new(row[0], row[1], row[2], row[3])
            {
                FLower = row[4],
                Approximant = ApproximantOf(row[5]),
            };
        }

        return templates;
    }

    private static Waveform[] ReadTables(ContainerReader file, Template[] templates, CompressionOptions options)
    {
        int[] sizes = file.Read<int>(TableSizes, templates.Length);
        Require(Array.TrueForAll(sizes, size => size > 0), "a table has no size");
        double[] values = file.Read<double>(Tables, sizes.Sum(size => (long)size));
        var waveforms = new Waveform[sizes.Length];
        for (int id = 0, next = 0; id < sizes.Length; next += sizes[id++])
            waveforms[id] = TabulatedWaveform.FromTables(values.AsSpan(next, sizes[id]));
        BankWaveforms.RequireSearchable(templates, waveforms, options);
        return waveforms;
    }

    private static void RequireEachOnce(Member[] members)
    {
        var seen = new bool[members.Length];
        foreach ((int id, float weight, double delay, double phase) in members)
        {
            Require((uint)id < (uint)seen.Length && !seen[id], "a template is missing from the groups");
            Require(weight is >= 0 and <= 1 && Math.Abs(delay) < 60 && Math.Abs(phase) < 1e6, "a member is impossible");
            seen[id] = true;
        }
    }

    private static Group[] ReadGroups(GroupRow[] rows, Member[] members, int windowBins)
    {
        var groups = new Group[rows.Length];
        int next = 0, blockBins = WindowGrid.WindowsPerBlock * windowBins;
        for (int i = 0; i < rows.Length; i++)
        {
            var (size, bins) = rows[i];
            Require(size > 0 && size <= members.Length - next, "the groups do not fit their members");
            Require(BitOperations.IsPow2(bins) && bins >= blockBins / 32 && bins <= blockBins, "a band is impossible");
            groups[i] = new Group(members[next..(next += size)], bins);
            Require(Array.Exists(groups[i].Members, member => member.Weight > 1e-9), "a group has no weight");
        }

        Require(next == members.Length, "the groups do not fit their members");
        return groups;
    }

    private static Family[] ReadFamilies(
        FamilyRow[] rows, Group[] groups, Template[] templates, CompressionOptions options)
    {
        var families = new Family[rows.Length];
        int next = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            var (reference, rate, size) = rows[i];
            Require(size > 0 && size <= groups.Length - next, "the families do not fit their groups");
            Require(
                (uint)reference < (uint)templates.Length && WindowGrid.Rates.Contains(rate)
                    && rate > 2 * options.LowFrequency,
                "a family is impossible");
            families[i] = new Family(reference, rate, groups[next..(next += size)]);
        }

        Require(next == groups.Length, "the families do not fit their groups");
        return families;
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
            throw new ArgumentException(otherwise);
    }

    private readonly record struct FamilyRow(int ReferenceId, int Rate, int GroupCount);

    private readonly record struct GroupRow(int MemberCount, int FilterBins);

    private readonly record struct MemberRow(int TemplateId, float Weight, double Delay, double Phase)
    {
        public static MemberRow Of(Member member) => new(member.TemplateId, member.Weight, member.Delay, member.Phase);

        public Member ToMember() => new(TemplateId, Weight, Delay, Phase);
    }
}
