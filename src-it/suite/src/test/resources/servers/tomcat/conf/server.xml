<Server port="-1">
  <Service name="Catalina">
    <Connector address="127.0.0.1" port="${http.port}" relaxedQueryChars="[]{}|"
               disableUploadTimeout="false" connectionUploadTimeout="15000"/>
    <Engine name="Catalina" defaultHost="localhost" backgroundProcessorDelay="1">
      <Realm className="org.apache.catalina.realm.MemoryRealm"/>
      <Host name="localhost" appBase="webapps"/>
    </Engine>
  </Service>
</Server>
