@echo off
rem Starts wmcen on the Java of JAVA_HOME or the PATH. WMCEN_OPTS adds JVM options, such as -Xmx8g.
setlocal
set "WMCEN_JAVA=java"
if defined JAVA_HOME set "WMCEN_JAVA=%JAVA_HOME%\bin\java.exe"
set OMP_NUM_THREADS=1
set OPENBLAS_NUM_THREADS=1
"%WMCEN_JAVA%" "@%~dp0jvm.options" %WMCEN_OPTS% -cp "%~dp0..\lib\*" org.wmcen.cli.Main %*
exit /b %ERRORLEVEL%
