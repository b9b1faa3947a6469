using System.Runtime.InteropServices;
using System.Text;

namespace Conic.Interop;

/// <summary>
/// What FFTW has learnt in this process by measuring, as text in its own format: one bracketed list for each precision.
/// </summary>
internal static unsafe class FftwWisdom
{
    private const string Opening = "(fftw-";

    public static string Export()
    {
        var text = new StringBuilder();
        using var handle = new GCHandle<StringBuilder>(text);
        foreach (FftwLibrary fftw in FftwLibrary.RequireBoth())
        {
            lock (FftwLibrary.Planner)
                fftw.ExportWisdom(&Append, (void*)GCHandle<StringBuilder>.ToIntPtr(handle));
        }

        return text.ToString();
    }

    /// <summary>Adds to FFTW's wisdom. False if the text is not wisdom, or is that of another build of FFTW.</summary>
    public static bool TryImport(string text)
    {
        string[] lists = text.Split(Opening);
        return string.IsNullOrWhiteSpace(lists[0]) && lists.Skip(1).All(list => TryImportList(Opening + list));
    }

    private static bool TryImportList(string list)
    {
        FftwLibrary? fftw = Array.Find(FftwLibrary.RequireBoth(), each => list.Contains($" {each.Prefix}_wisdom"));
        fixed (byte* terminated = Encoding.ASCII.GetBytes(list + '\0'))
        {
            lock (FftwLibrary.Planner)
                return fftw is not null && fftw.ImportWisdom(terminated) == 1;
        }
    }

    [UnmanagedCallersOnly]
    private static void Append(byte character, void* text) =>
        GCHandle<StringBuilder>.FromIntPtr((nint)text).Target.Append((char)character);
}
