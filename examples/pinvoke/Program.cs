// Calls the C library by P/Invoke, as a host that cannot reference the Conic package would.
//     LD_LIBRARY_PATH=artifacts/native/lib dotnet run --project examples/pinvoke
using static PInvokeExample.ConicApi;

const int Length = 3;
float[] templates = [2, 0, 0, 0, 5, 0, 0, 3, 4];
float[] segment = [1, 2, 3];
float[] statistics = new float[2];

Check(Partition(templateCount: 3, groupSize: 2, out SchemeHandle scheme));
using (scheme)
{
    Check(CreateBank(scheme, templates, Length, out BankHandle bank));
    using (bank)
        Check(Evaluate(bank, segment, segmentCount: 1, statistics));
}

Console.WriteLine($"X = {statistics[0]:F2}, {statistics[1]:F2}");
