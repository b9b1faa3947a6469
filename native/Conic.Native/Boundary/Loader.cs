using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Unicode;
using Conic.Kernels;

namespace Conic.Native;

/// <summary>What a build and libconic.so tell each other.</summary>
internal static unsafe class Loader
{
    private static delegate* unmanaged<byte*> s_errorBuffer;
    private static int s_errorCapacity;

    /// <summary>Sets the message that conic_last_error gives on this thread.</summary>
    public static void SetError(ReadOnlySpan<char> message) => Write(message, s_errorBuffer(), s_errorCapacity);

    /// <summary>Learns where messages go, and answers with this build's version and level.</summary>
    [UnmanagedCallersOnly(EntryPoint = "conic_build_attach")]
    public static void Attach(delegate* unmanaged<byte*> errorBuffer, int capacity, byte* identity, int room)
    {
        s_errorBuffer = errorBuffer;
        s_errorCapacity = capacity;
        string version = typeof(Loader).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];
        string level = Isa.Current is InstructionSet.Avx512 or InstructionSet.Avx2 ? Isa.Name : "baseline";
        Write($"{version} {level}", identity, room);
    }

    /// <summary>Text that is too long is cut between characters.</summary>
    private static void Write(ReadOnlySpan<char> text, byte* buffer, int capacity)
    {
        Utf8.FromUtf16(text, new Span<byte>(buffer, capacity - 1), out _, out int written);
        buffer[written] = 0;
    }
}
