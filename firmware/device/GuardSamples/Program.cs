using System;
using System.Reflection;

namespace Wec.GuardSamples
{
    /// <summary>Prints the value of every sample that can run.</summary>
    public static class Program
    {
        public static void Main()
        {
            foreach (Type type in new[] { typeof(Misbehaving), typeof(Safe) })
            {
                foreach (MethodInfo method in type.GetMethods())
                {
                    if (method.IsStatic && method.IsPublic && method.DeclaringType == type)
                    {
                        Console.WriteLine(type.Name + "." + method.Name + "=" + method.Invoke(null, null).ToString());
                    }
                }
            }

            Console.WriteLine("Initialised=" + (DirectReader.Copy + IndirectReader.Copy).ToString());
        }
    }
}
