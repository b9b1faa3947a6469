using Conic.Search;

namespace Conic.Formats;

/// <summary>The bytes of a segment's findings, in shards and checkpoints. See docs/files.md.</summary>
internal static class FindingsCoding
{
    public static void WriteFindings(this BinaryWriter writer, Findings findings)
    {
        writer.Write(findings.Segment);
        writer.Write(findings.Work.FullLengthFilters);
        writer.Write(findings.Work.FollowUps);
        writer.Write(findings.Work.SecondsFilteredFlat);
        writer.WriteList(findings.Triggers, trigger =>
        {
            writer.WriteDoubles(trigger.EndTime, trigger.Snr, trigger.CoaPhase, trigger.Chisq);
            writer.Write(trigger.ChisqDof);
            writer.Write(trigger.TemplateId);
        });
        writer.WriteList(findings.Gates, gate => writer.WriteDoubles(gate.Time, gate.Width, gate.Pad));
        writer.WriteList(findings.Spans, span => writer.WriteDoubles(span.Start, span.End));
    }

    public static Findings ReadFindings(this BinaryReader reader) => new(
        Segment: reader.ReadInt32(),
        Work: new SearchWork
        {
            FullLengthFilters = reader.ReadInt32(),
            FollowUps = reader.ReadInt64(),
            SecondsFilteredFlat = reader.ReadDouble(),
        },
        Triggers: reader.ReadList(() => new Trigger
        {
            EndTime = reader.ReadDouble(),
            Snr = reader.ReadDouble(),
            CoaPhase = reader.ReadDouble(),
            Chisq = reader.ReadDouble(),
            ChisqDof = reader.ReadInt32(),
            TemplateId = reader.ReadInt32(),
        }),
        Gates: reader.ReadList(() => new Gate(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble())),
        Spans: reader.ReadList(() => new GpsSpan(reader.ReadDouble(), reader.ReadDouble())));

    public static void WriteDoubles(this BinaryWriter writer, params ReadOnlySpan<double> values)
    {
        foreach (double value in values)
            writer.Write(value);
    }

    public static void WriteList<T>(this BinaryWriter writer, T[] items, Action<T> write)
    {
        writer.Write(items.Length);
        Array.ForEach(items, write);
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<T> read)
    {
        uint count = reader.ReadUInt32();
        var items = count <= reader.BaseStream.Length ? new T[count] : throw new EndOfStreamException();
        for (int i = 0; i < items.Length; i++)
            items[i] = read();
        return items;
    }
}
