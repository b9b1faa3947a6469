using System.Diagnostics;
using Conic.Search;

namespace Conic.Formats;

/// <summary>The findings of a search so far, in a file that only grows. While it is open, it is locked.</summary>
/// <remarks>A block that a kill or a full disk has cut fails its checksum, and the search goes on before it.</remarks>
internal sealed class Checkpoint : IDisposable
{
    private static readonly TimeSpan SyncInterval = TimeSpan.FromSeconds(5);

    private readonly WrittenFile _file;
    private readonly Stopwatch _sinceSync = Stopwatch.StartNew();
    private ChainedBlocks _blocks;

    /// <exception cref="IOException">Another search holds the file.</exception>
    /// <exception cref="InvalidDataException">A later version of Conic wrote it. It is left as it is.</exception>
    public Checkpoint(string path)
    {
        Format.RefuseLater(path, FileHead.Read(path, Magic.Length + 1));
        try
        {
            _file = new WrittenFile(path, FileMode.OpenOrCreate, FileShare.None, shownName: path);
        }
        catch (IOException error) when (IsLocked(error))
        {
            throw new IOException($"{path}: another search is running with the same output.", error);
        }

        _blocks = new ChainedBlocks(_file);
    }

    public static ReadOnlySpan<byte> Magic => Format.Magic;

    public string Name => _file.Name;

    private static BlockFormat Format => BlockFormat.Checkpoint;

    public static string PathBeside(string output)
    {
        const int LongestName = 255;
        string target = RealPath.Of(output), name = Path.GetFileName(target) + ".checkpoint";
        if (System.Text.Encoding.UTF8.GetByteCount(name) > LongestName)
            name = AtomicFile.ShortName(target) + ".checkpoint";
        return Path.Combine(Path.GetDirectoryName(target)!, name);
    }

    /// <summary>Why the file's content cannot serve this search, or null. Reads the strain that it rests on.</summary>
    public string? FindFault(StoredSearch search, WatchedStrain strain)
    {
        if (_file.Length == 0)
            return null;
        if (Rewind() is not { } stored)
            return "is damaged";

        // Segments that are done stay done after an upgrade, but each release may deal out a bank in its own way.
        string? release = stored.Share.BankParts > 1 ? stored.ReleaseDifferenceFrom(search) : null;
        if ((release ?? stored.Fingerprint.DifferenceFrom(search.Fingerprint)) is { } difference)
            return $"was made with {difference}";
        if ((stored.Shard, stored.ShardCount, stored.Share) != (search.Shard, search.ShardCount, search.Share))
            return "is that of another shard";

        while (_blocks.Read() is { } body)
        {
            if (!strain.Honours(ReadReceipt(body)))
                return "was made with other strain";
        }

        return null;
    }

    public void Clear() => _file.SetLength(0);

    /// <summary>Gives what the file holds to <paramref name="take"/>, and makes it ready for more.</summary>
    /// <returns>The number of segments that were given.</returns>
    public int Replay(StoredSearch search, Action<Findings> take)
    {
        if (Rewind() is null)
        {
            Clear();
            Format.WriteStart(_file);
            _blocks.Write(body => body.WriteHeading(search));
        }

        int count = 0;
        for (; _blocks.Read() is { } body; count++)
        {
            ReadReceipt(body);
            take(body.ReadFindings());
        }

        _file.SetLength(_file.Position);
        return count;
    }

    /// <summary>The block outlives the process at once, and the machine within seconds.</summary>
    public void Append(Findings findings, StrainReceipt receipt)
    {
        _blocks.Write(body =>
        {
            body.Write(receipt.First);
            body.Write(receipt.End);
            body.Write(receipt.Hash);
            body.WriteFindings(findings);
        });
        if (_sinceSync.Elapsed >= SyncInterval)
        {
            _file.Flush(flushToDisk: true);
            _sinceSync.Restart();
        }
    }

    public void Delete()
    {
        _file.Dispose();
        File.Delete(_file.Name);
    }

    public void Dispose() => _file.Dispose();

    /// <summary>The codes are those of Linux, macOS and Windows.</summary>
    private static bool IsLocked(IOException error) => error.HResult is 11 or 35 or unchecked((int)0x80070020);

    private static StrainReceipt ReadReceipt(BinaryReader body) =>
        new(body.ReadInt64(), body.ReadInt64(), body.ReadUInt64());

    private StoredSearch? Rewind()
    {
        (_file.Position, _blocks) = (0, new ChainedBlocks(_file));
        return Format.VersionOf(Format.ReadStart(_file)) > 0 ? _blocks.Read()?.ReadHeading() : null;
    }
}
