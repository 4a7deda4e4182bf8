namespace Wec.Core.Hardware
{
    public interface IClock
    {
        /// <summary>Wraps every 72 minutes, so only differences have meaning.</summary>
        int Microseconds();
    }
}
