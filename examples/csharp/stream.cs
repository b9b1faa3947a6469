#:project ../../src/Conic
// X_m over a stream: float32 segments in, M float32 statistics for each out.
//   dotnet run stream.cs -- bank.conic < segments.f32 > statistics.f32
using System.Runtime.InteropServices;
using Conic;

const int Batch = 48; // A batch reads each conic template once for all its segments.
using var bank = ConicBank.Load(args[0]);
var segments = new float[Batch * bank.Length];
var statistics = new float[Batch * bank.GroupCount];

using Stream input = Console.OpenStandardInput(), output = Console.OpenStandardOutput();
Span<byte> bytes = MemoryMarshal.AsBytes(segments.AsSpan());
while (input.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) / sizeof(float) is > 0 and var samples)
{
    bank.Evaluate(segments.AsSpan(0, samples), statistics);
    output.Write(MemoryMarshal.AsBytes(statistics.AsSpan(0, samples / bank.Length * bank.GroupCount)));
}
