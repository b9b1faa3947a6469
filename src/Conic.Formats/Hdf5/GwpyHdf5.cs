using PureHDF;
using PureHDF.VOL.Native;

namespace Conic.Formats;

/// <summary>Time series as gwpy writes them: a dataset for each channel, with attributes x0 and dx.</summary>
internal static class GwpyHdf5
{
    // Links can form a cycle.
    private const int DeepestGroup = 4, MostObjects = 10_000;

    public static bool Recognises(Hdf5File file) => Channels(file).Count > 0;

    public static StoredStrain Open(Hdf5File file, StrainOrigin origin)
    {
        Dictionary<string, NativeDataset> channels = Channels(file);
        if (channels.Count == 0)
            throw file.Error("there is no dataset strain/Strain (GWOSC), and none with attributes x0 and dx (gwpy)");

        string channel = origin.ChooseChannel(channels.Keys);
        NativeDataset dataset = channels[channel];
        return Hdf5Strain.Create(file, dataset, length => origin.Label(
            length, StrainOrigin.DetectorOf(channel), file.Number(dataset, "x0"), file.Number(dataset, "dx")));
    }

    private static Dictionary<string, NativeDataset> Channels(Hdf5File file)
    {
        Dictionary<string, NativeDataset> channels = [];
        int objects = 0;
        Visit(file.Root, "", 0);
        return channels;

        void Visit(IH5Group group, string prefix, int depth)
        {
            foreach (IH5Object child in group.Children())
            {
                if (++objects > MostObjects)
                    throw file.Error($"there are more than {MostObjects} groups and datasets, which is the limit");
                if (child is IH5Group inner && depth < DeepestGroup)
                    Visit(inner, $"{prefix}{child.Name}/", depth + 1);
                else if (child is NativeDataset dataset && child.AttributeExists("x0") && child.AttributeExists("dx"))
                    channels[prefix + child.Name] = dataset;
            }
        }
    }
}
